import { decodeStrictly, Utf8Aligner } from './utf8';

export interface Decoder {
	write: ( bytes: Uint8Array ) => string;
	end: () => string;
	/** Whether any byte so far had no meaning, and became U+FFFD. */
	damaged: boolean;
}

// TextDecoder lacks these, or Node's differs from the browsers': its EUC-KR has
// only a fifth of Windows's syllables, and its Shift_JIS swaps control codes.
const NEEDS_ICONV = /^(?:cp\d+|utf-32..|iso-8859-16|euc-kr|shift_jis)$/;

export async function createDecoder( encoding: string ): Promise< Decoder > {
	if ( encoding === 'utf-8' ) {
		return createUtf8Decoder();
	}
	if ( NEEDS_ICONV.test( encoding ) ) {
		const { default: iconv } = await import( 'iconv-lite' );
		const { Buffer } = await import( 'buffer' );
		const decoder = iconv.getDecoder( encoding as 'utf8', {
			stripBOM: false,
		} );

		return watchForDamage(
			( bytes ) => decoder.write( Buffer.from( bytes ) ),
			() => decoder.end() ?? ''
		);
	}
	const decoder = new TextDecoder( encoding, { ignoreBOM: true } );

	return watchForDamage(
		// Node 20 reads windows-1252 as Latin-1 unless it is streaming.
		( bytes ) => decoder.decode( bytes, { stream: true } ),
		() => decoder.decode()
	);
}

export async function decodeAll(
	bytes: Uint8Array,
	encoding: string
): Promise< string > {
	const decoder = await createDecoder( encoding );

	return decoder.write( bytes ) + decoder.end();
}

function watchForDamage(
	write: Decoder[ 'write' ],
	end: Decoder[ 'end' ]
): Decoder {
	const watch = ( text: string ) => {
		decoder.damaged ||= text.includes( '\uFFFD' );
		return text;
	};
	const decoder: Decoder = {
		write: ( bytes ) => watch( write( bytes ) ),
		end: () => watch( end() ),
		damaged: false,
	};

	return decoder;
}

// A U+FFFD that is really in the file is not damage: an export must read back as it was.
function createUtf8Decoder(): Decoder {
	const aligner = new Utf8Aligner();
	const lenient = new TextDecoder( 'utf-8', { ignoreBOM: true } );
	const decode = ( bytes: Uint8Array ) => {
		const text = decodeStrictly( bytes );

		decoder.damaged ||= text === null;
		return text ?? lenient.decode( bytes );
	};
	const decoder: Decoder = {
		write: ( bytes ) => decode( aligner.align( bytes ) ),
		end: () => decode( aligner.held ),
		damaged: false,
	};

	return decoder;
}
