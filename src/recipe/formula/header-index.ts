import { fold } from '../../values/fold';
import { downcase } from './text-steps';

const indexes = new WeakMap< string[], HeaderIndex >();

/** Finds the column that a formula names. A spelling that fits two headers equally well names neither. */
export class HeaderIndex {
	private readonly exact: Map< string, number | undefined >;
	private readonly lower: Map< string, number | undefined >;
	private readonly folded: Map< string, number | undefined >;

	private constructor( readonly headers: string[] ) {
		const trimmed = headers.map( ( header ) => header.trim() );

		this.exact = places( trimmed );
		this.lower = places( trimmed.map( downcase ) );
		this.folded = places( trimmed.map( fold ) );
	}

	static of( headers: string[] ): HeaderIndex {
		const index = indexes.get( headers ) ?? new HeaderIndex( headers );

		indexes.set( headers, index );
		return index;
	}

	/** In any letter case. */
	find( name: string ): number | undefined {
		return this.exact.get( name ) ?? this.lower.get( downcase( name ) );
	}

	/** Also without regard to accents, spaces and punctuation, as a template finds its columns. */
	findLoosely( name: string ): number | undefined {
		return this.folded.get( fold( name ) );
	}
}

function places( names: string[] ): Map< string, number | undefined > {
	const found = new Map< string, number | undefined >();

	names.forEach( ( name, column ) =>
		found.set( name, found.has( name ) ? undefined : column )
	);
	found.delete( '' );
	return found;
}
