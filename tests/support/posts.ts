import type { TestSite } from './test-site';

export interface Post {
	ID: number;
	post_title: string;
	post_content: string;
	post_status: string;
	post_name: string;
	post_type: string;
	post_date: string;
	post_date_gmt: string;
	post_author: string;
	post_parent: number;
	menu_order: number;
	categories: string[];
	tags: string[];
	meta: Record< string, string[] >;
}

/** The posts and pages that a fresh site does not have, oldest first. */
export function newPosts( site: TestSite ): Promise< Post[] > {
	return site.php( `
		$ids = $wpdb->get_col( "SELECT ID FROM $wpdb->posts WHERE ID > 3 AND post_type IN ('post', 'page') AND post_status <> 'auto-draft' ORDER BY ID" );
		return array_map( fn( $id ) => get_object_vars( get_post( $id ) ) + array(
			'categories' => wp_get_post_terms( $id, 'category', array( 'fields' => 'names' ) ),
			'tags'       => wp_get_post_terms( $id, 'post_tag', array( 'fields' => 'names' ) ),
			'meta'       => (object) get_post_meta( $id ),
		), $ids );
	` );
}
