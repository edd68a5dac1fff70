import data from '../../../data/formulas.json';
import { downcase, split } from './text-steps';

/** The first and the last name in “Maria de Souza”, “John Smith Jr.” or “Schmidt, Anna”. A single word is a first name. */
export function splitName( name: string ): [ string, string ] {
	const [ before = [], ...rest ] = name
		.split( ',' )
		.map( ( part ) => split( part, ' ' ) );
	const after = rest.flat();

	if ( ! after.every( isSuffix ) ) {
		const given = after.filter( ( word ) => ! isSuffix( word ) );
		const family = [ ...before, ...after.filter( isSuffix ) ];

		return [ given.join( ' ' ), family.join( ' ' ) ];
	}

	const words = [ ...before, ...after ];
	const start = startOfLastName( words );

	return [
		words.slice( 0, start ).join( ' ' ),
		words.slice( start ).join( ' ' ),
	];
}

function startOfLastName( words: string[] ): number {
	const last = Math.max(
		1,
		words.findLastIndex( ( word ) => ! isSuffix( word ) )
	);
	// As the first word, “Van” is a first name and “van” is not.
	const particle = words.findIndex( ( word, at ) =>
		data.nameParticles.includes( at === 0 ? word : downcase( word ) )
	);

	return particle < 0 ? last : Math.min( particle, last );
}

function isSuffix( word: string ): boolean {
	return data.nameSuffixes.includes( downcase( word ) );
}
