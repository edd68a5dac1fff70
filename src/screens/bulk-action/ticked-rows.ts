import type { Selection } from '../../api/types';

/** The rows that are ticked in the form of a list of posts, users or comments. */
export function tickedRows( data: FormData ): Selection | undefined {
	const ticked = ( name: string ) => data.getAll( name ).map( String );

	return [
		{
			target: 'posts',
			type: String( data.get( 'post_type' ) ),
			ids: ticked( 'post[]' ),
		},
		{ target: 'users', type: 'user', ids: ticked( 'users[]' ) },
		{
			target: 'comments',
			type: 'comment',
			ids: ticked( 'delete_comments[]' ),
		},
	].find( ( { ids } ) => ids.length > 0 );
}
