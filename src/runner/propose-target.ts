import type { Target } from '../api/types';
import type { Api } from '../client/client';
import type { Table } from '../formats/csv';
import { fitOf } from '../guess/guess-mapping';
import { isShopFile } from '../guess/other-tools';
import { fold } from '../values/fold';
import { propose, type Proposal } from './propose';

// Each type of these targets has fields of its own, so the types have to be tried one by one.
const hasFieldsByType = ( { name }: Target ) =>
	name === 'meta' || name === 'table';
const MAX_TYPES = 40;

/** The target and type that suit a file best. Of two that suit it equally, the earlier wins. */
export async function proposeTarget(
	api: Api,
	table: Table,
	fileName: string,
	targets: Target[]
): Promise< Proposal > {
	const tried: { fit: number; proposal: Proposal }[] = [];
	const best = () =>
		tried.reduce( ( leader, other ) =>
			other.fit > leader.fit ? other : leader
		);

	async function attempt( target: Target, type?: string ) {
		const proposal = await propose( api, table, target, type );
		const named = typeInName( target, fileName ) === proposal.mapping.type;

		return {
			proposal,
			fit:
				fitOf( proposal.mapping, table.columns, proposal.schema ) +
				( named && target.name !== 'posts' ? 0.5 : 0 ),
		};
	}

	tried.push(
		...( await Promise.all(
			// Async, so that a throw here does not leave the earlier attempts with nobody awaiting them.
			targets.map( async ( target ) =>
				attempt( target, firstType( target, table, fileName ) )
			)
		) )
	);
	for ( const target of targets.filter( hasFieldsByType ) ) {
		// Each type costs a request, so types are tried only while the best proposal leaves many columns out.
		for ( const { value } of target.types.slice( 1, MAX_TYPES ) ) {
			const { fit, proposal } = best();
			const enough = proposal.mapping.target === target.name ? 1 : 0.5;

			if ( fit < table.columns.length * enough ) {
				tried.push( await attempt( target, value ) );
			}
		}
	}
	return best().proposal;
}

function firstType(
	target: Target,
	table: Table,
	fileName: string
): string | undefined {
	const isProduct =
		isShopFile( table ) &&
		target.types.some( ( { value } ) => value === 'product' );

	// A column of post types says more than a file's name.
	if (
		target.name === 'posts' &&
		table.columns.some( ( header ) => fold( header ) === 'posttype' )
	) {
		return undefined;
	}
	return isProduct && target.name === 'posts'
		? 'product'
		: typeInName( target, fileName );
}

// The type whose name or label appears in the file's name as whole words. The longest wins: post_tag over post. A post
// type needs its label, since "page" and "post" turn up in any name.
export function typeInName(
	{ name: target, types }: Target,
	fileName: string
): string | undefined {
	const words = ( text: string ) =>
		` ${ text
			.split( /[^\p{L}\p{N}]+/u )
			.map( fold )
			.join( ' ' ) } `;
	const name = words( fileName );

	return types
		.filter(
			( { value, label } ) =>
				name.includes( words( label ) ) ||
				( target !== 'posts' && name.includes( words( value ) ) )
		)
		.sort( ( a, b ) => b.value.length - a.value.length )[ 0 ]?.value;
}
