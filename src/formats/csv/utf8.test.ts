import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { isValidUtf8 } from './utf8';

it( 'agrees with Node about which bytes are UTF-8', () => {
	const first = fc.constantFrom(
		0x7f,
		0x80,
		0xc1,
		0xc2,
		0xdf,
		0xe0,
		0xed,
		0xef,
		0xf0,
		0xf4,
		0xf5,
		0xff
	);
	const later = fc.constantFrom(
		0x41,
		0x80,
		0x8f,
		0x90,
		0x9f,
		0xa0,
		0xbf,
		0xc0
	);

	fc.assert(
		fc.property(
			fc.string(),
			first,
			fc.array( later, { maxLength: 4 } ),
			( before, byte, rest ) => {
				const bytes = Uint8Array.of(
					...Buffer.from( before ),
					byte,
					...rest
				);

				expect( isValidUtf8( bytes ) ).toBe( isUtf8( bytes ) );
			}
		),
		{ seed: 8, numRuns: 5000 }
	);
} );
