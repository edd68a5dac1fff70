import type { Field, Schema } from '../../api/types';
import type { Mapping } from '../mapping';

export function field( name: string, traits: Partial< Field > = {} ): Field {
	return {
		name,
		label: name,
		type: 'text',
		aliases: [],
		choices: [],
		synonyms: {},
		key: false,
		read_only: false,
		secret: false,
		optional: false,
		types: [],
		needs: '',
		help: '',
		...traits,
	};
}

export const schema: Schema = {
	has_meta: true,
	locale: 'en_US',
	options: [ field( 'fallback_author', { needs: 'post_author' } ) ],
	fields: [
		field( 'ID', { type: 'integer', key: true } ),
		field( 'post_title', {
			label: 'Título',
			key: true,
			aliases: [ 'title', 'name' ],
		} ),
		field( 'post_author' ),
		field( 'post_date', { type: 'date', aliases: [ 'date' ] } ),
		field( 'menu_order', { type: 'integer' } ),
		field( 'sticky', { type: 'boolean' } ),
		field( 'post_status', {
			type: 'choice',
			choices: [
				{ value: 'publish', label: 'Veröffentlicht' },
				{ value: 'draft', label: 'Entwurf' },
			],
			synonyms: { publish: [ 'published', '1' ] },
		} ),
		field( 'tax:genre', {
			type: 'paths',
			label: 'Categories',
			types: [ 'film' ],
		} ),
		field( 'tax:category', {
			type: 'paths',
			label: 'Categories',
			types: [ 'post' ],
		} ),
	],
};

export function mappingOf( ...fields: ( string | null )[] ): Mapping {
	return {
		target: 'posts',
		type: 'post',
		columns: fields.map( ( name ) => ( { field: name } ) ),
		match: '',
		mode: 'create',
		blanks: 'keep',
		options: {},
		unescape: true,
	};
}
