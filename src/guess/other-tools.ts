import words from '../../data/words.json';
import type { Schema } from '../api/types';
import type { Table } from '../formats/csv/table';
import {
	columnOf,
	findField,
	type Column,
	type Mapping,
} from '../recipe/mapping';
import { fold } from '../values/fold';

const HASH = /^\$(?:[PH]|wp\$2y|2[aby]|argon2i(?:d)?)\$/;
const MD5 = /^[0-9a-f]{32}$/;

function has(
	{ columns }: Pick< Table, 'columns' >,
	...names: string[]
): boolean {
	const folded = columns.map( fold );

	return names.every( ( name ) => folded.includes( fold( name ) ) );
}

/** A shop's products, whose prices and variations take more than posts and custom fields. */
export function isShopFile( table: Pick< Table, 'columns' > ): boolean {
	return words.shopHeaders.some( ( names ) => has( table, ...names ) );
}

/** Adds what is known of the tool that wrote a file to the columns that its headers suggest. */
export function withToolConventions(
	mapping: Mapping,
	table: Table,
	schema: Schema
): Mapping {
	const adjustments: ( ( column: Column, header: string ) => Column )[] = [];

	if (
		isShopFile( table ) &&
		has( table, 'Published' ) &&
		mapping.target === 'posts'
	) {
		adjustments.push( forWooCommerce );
	}
	// WP All Export separates names by a pipe, unless the file's own separator is not the comma.
	if (
		has( table, 'Post Type', 'Title' ) &&
		( has( table, 'Permalink' ) || has( table, 'Author Username' ) )
	) {
		adjustments.push( ( column ) => ( {
			...column,
			separator: table.delimiter === ',' ? '|' : ',',
		} ) );
	}
	if ( has( table, 'user_login', 'source_user_id' ) ) {
		adjustments.push( ( column ) =>
			column.field === null
				? { ...column, convention: 'colon-array' }
				: column
		);
	}
	const columns = mapping.columns.map( ( first, index ) =>
		adjustments.reduce(
			( column, adjust ) =>
				adjust( column, table.columns[ index ] ?? '' ),
			first
		)
	);

	return withPasswordKinds( { ...mapping, columns }, table, schema );
}

/** Lets the cells decide whether a column has passwords or hashes. To WP-CLI user_pass is the one, to others the other. */
export function withPasswordKinds(
	mapping: Mapping,
	table: Table,
	schema: Schema
): Mapping {
	const columns = mapping.columns.map( ( column, index ) => {
		const cells = table.sample
			.map( ( row ) => row.cells[ index ]?.trim() ?? '' )
			.filter( Boolean );
		const hashed =
			cells.some( ( cell ) => HASH.test( cell ) ) ||
			( column.field === 'user_pass' &&
				cells.every( ( cell ) => MD5.test( cell ) ) );
		const [ from, to ] = hashed
			? [ 'user_pass_plain', 'user_pass' ]
			: [ 'user_pass', 'user_pass_plain' ];

		return column.field === from &&
			cells.length > 0 &&
			findField( schema, to ) &&
			columnOf( mapping, to ) < 0
			? { field: to }
			: column;
	} );

	return { ...mapping, columns };
}

function forWooCommerce( column: Column, header: string ): Column {
	if ( fold( header ) === 'published' ) {
		return { field: 'post_status', convention: 'woo-status' };
	}
	switch ( column.field ) {
		case 'post_content':
		case 'post_excerpt':
			return { ...column, convention: 'woo-text' };
		// A parent is a variation's product, by SKU, and a type is simple or variable.
		case 'post_parent':
		case 'post_type':
		case 'post_status':
			return { field: null };
		default:
			return { ...column, separator: ',' };
	}
}
