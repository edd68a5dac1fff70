<?php
/**
 * Fills a site with records that a seed repeats.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

use RuntimeException;

/**
 * Writes through core's functions alone, so that it holds nothing that a site could not.
 */
final class Generated_Site {

	private $dice;

	private $values;

	/** IDs by post type, taxonomy, `user` and `comment`. */
	private $made = array();

	public function __construct( $seed ) {
		$this->dice   = new Dice( $seed );
		$this->values = new Awkward_Values( $this->dice );
	}

	/**
	 * Adds records, which refer to those of the kinds before them.
	 *
	 * @param array $counts By post type, taxonomy, `user`, `comment` or the name of a table.
	 */
	public function fill( array $counts ) {
		foreach ( $counts as $type => $count ) {
			$kind = post_type_exists( $type ) ? 'post' : ( taxonomy_exists( $type ) ? 'term' : $type );
			$kind = method_exists( $this, $kind ) ? $kind : 'row';
			for ( $number = 1; $number <= $count; $number++ ) {
				$id = $this->$kind( $type, $number );
				if ( is_wp_error( $id ) || ! $id ) {
					throw new RuntimeException( esc_html( "No {$type} {$number}: " . wp_json_encode( $id ) ) );
				}
				$this->made[ $type ][] = $id;
				foreach ( 'row' === $kind ? array() : $this->values->meta() as list( $key, $value ) ) {
					add_metadata( $kind, $id, wp_slash( $key ), wp_slash( $value ) );
				}
			}
			$this->adopt( $kind, $type );
		}
	}

	private function user( $type, $number ) {
		$user = array(
			'user_login'      => $this->values->deal( 'login', array( 'kit', 'Kit Doe', 'kit@example.org', '-kit', '@kit', '' ) ) . ( 1 + $number ),
			'user_email'      => $this->dice->pick( array( 'kit', "o'kit", '+kit', '=kit', 'Kit' ) ) . "{$number}@example.com",
			'user_pass'       => 'password',
			'user_url'        => $this->dice->pick( array( '', 'https://example.com/?a=1&b=2' ) ),
			'user_registered' => $this->values->date(),
			'locale'          => $this->dice->pick( array( '', 'de_DE' ) ),
			'role'            => $this->values->deal( 'role', array( 'editor', 'author', 'contributor', 'subscriber', '' ) ),
		);
		// Given a blank, core makes these two up. So does an import, also where core's filter has left nothing of one.
		$names = array_filter( $this->texts( 'display_name', 'nickname' ), static fn( $name ) => '' !== sanitize_text_field( $name ) );
		$id    = wp_insert_user( wp_slash( $user + $names + $this->texts( 'first_name', 'last_name', 'description' ) ) );
		if ( is_int( $id ) && 0 === $this->dice->below( 4 ) ) {
			get_userdata( $id )->add_role( 'author' );
		}

		return $id;
	}

	private function term( $taxonomy ) {
		do {
			$args = array( 'parent' => is_taxonomy_hierarchical( $taxonomy ) ? $this->one_or_none( $taxonomy ) : 0 );
			$term = wp_insert_term( wp_slash( $this->values->name() ), $taxonomy, wp_slash( $args + $this->texts( 'description' ) ) );
		} while ( is_wp_error( $term ) && 'term_exists' === $term->get_error_code() );

		return is_wp_error( $term ) ? $term : $term['term_id'];
	}

	private function post( $type ) {
		$state = $this->values->deal( 'state', array( 'publish', 'publish', 'future', 'private', 'draft', 'pending', 'undated draft', 'undated pending' ) );
		$date  = $this->values->date( 'future' === $state ? 2100 : 2000 );
		$post  = array(
			'post_type'      => $type,
			'post_title'     => $this->values->text(),
			'post_content'   => 'Text: ' . $this->values->text(),
			'post_status'    => str_replace( 'undated ', '', $state ),
			'post_author'    => $this->dice->pick( $this->made['user'] ?? array( 1 ) ),
			'post_parent'    => is_post_type_hierarchical( $type ) ? $this->one_or_none( $type ) : 0,
			'post_password'  => 'publish' === $state ? $this->dice->pick( array( '', '', '=a"b\\' ) ) : '',
			'menu_order'     => $this->dice->pick( array( 0, 3, -12 ) ),
			'comment_status' => $this->dice->pick( array( 'open', 'closed' ) ),
			'ping_status'    => $this->dice->pick( array( 'open', 'closed' ) ),
		);
		if ( $post['post_status'] === $state ) {
			$post['post_date']     = $date;
			$post['post_date_gmt'] = get_gmt_from_date( $date );
		}
		$id = wp_insert_post( wp_slash( $this->texts( $this->dice->pick( array( 'post_title', 'post_content' ) ), 'post_excerpt' ) + $post ), true );
		if ( is_wp_error( $id ) ) {
			return 'empty_content' === $id->get_error_code() ? $this->post( $type ) : $id;
		}

		foreach ( array_intersect_key( $this->made, array_flip( get_object_taxonomies( $type ) ) ) as $taxonomy => $terms ) {
			$some = array( $this->values->deal( $taxonomy, $terms ), $this->dice->pick( $terms ), $this->dice->pick( $terms ) );
			wp_set_object_terms( $id, array_slice( $some, 0, $this->dice->below( 4 ) ), $taxonomy, true );
		}
		if ( 'post' === $type && 'publish' === $state && '' === $post['post_password'] && 0 === $this->dice->below( 2 ) ) {
			stick_post( $id );
			set_post_format( $id, 'aside' );
		}

		return $id;
	}

	private function comment() {
		$parent  = $this->one_or_none( 'comment' );
		$comment = array(
			'comment_post_ID'      => $parent ? get_comment( $parent )->comment_post_ID : $this->dice->pick( $this->made['post'] ),
			'comment_parent'       => $parent,
			'comment_content'      => $this->values->text(),
			'comment_author_email' => $this->dice->pick( array( '', "o'kit@example.com", '+kit@example.com' ) ),
			'comment_author_url'   => $this->dice->pick( array( '', 'https://example.com/?a=1&b=2' ) ),
			'comment_author_IP'    => $this->dice->pick( array( '', '192.0.2.1', '2001:db8::1' ) ),
			'comment_date'         => $this->values->date(),
			'comment_approved'     => $this->dice->below( 2 ),
			'comment_type'         => $this->dice->pick( array( 'comment', 'comment', 'pingback', 'review' ) ),
			'user_id'              => $this->one_or_none( 'user' ),
		);

		// Filtered as any comment that is submitted. Core refuses one that is left without content.
		kses_init_filters();
		$comment = wp_filter_comment( wp_slash( $comment + $this->texts( 'comment_author', 'comment_agent' ) ) );
		kses_init();

		return '' === trim( $comment['comment_content'] ) ? $this->comment() : wp_insert_comment( $comment );
	}

	private function row( $table, $number ) {
		global $wpdb;

		$row = array(
			'id'     => 3 * $number,
			'=total' => $this->values->deal( 'total', array( '-12.5', '0', '1234.567', null ) ),
			'+total' => $number,
			'@note'  => $this->values->text(),
			'-body'  => $this->dice->pick( array( $this->values->text(), $this->values->text(), null ) ),
			"'+1"    => $this->values->text(),
			'seen'   => $this->dice->pick( array( $this->values->date(), null ) ),
			'2024'   => $this->dice->pick( array( '-7', '0', '9007199254740993' ) ),
		);

		return $wpdb->insert( $table, $row ) ? $row['id'] : 0;
	}

	/**
	 * Moves the first record under the last that it is no ancestor of, so that a parent comes later in the file.
	 */
	private function adopt( $kind, $type ) {
		if ( ! is_post_type_hierarchical( $type ) && ! is_taxonomy_hierarchical( $type ) ) {
			return;
		}
		$child = $this->made[ $type ][0];
		foreach ( array_reverse( array_slice( $this->made[ $type ], 1 ) ) as $parent ) {
			if ( ! in_array( $child, get_ancestors( $parent, $type ), true ) ) {
				'post' === $kind ? wp_update_post( array( 'ID' => $child, 'post_parent' => $parent ) ) : wp_update_term( $child, $type, compact( 'parent' ) );
				return;
			}
		}
	}

	private function one_or_none( $type ) {
		return 0 === $this->dice->below( 2 ) ? 0 : $this->dice->pick( $this->made[ $type ] ?? array( 0 ) );
	}

	private function texts( ...$names ) {
		return array_map( fn() => 0 === $this->dice->below( 6 ) ? '' : $this->values->text(), array_flip( $names ) );
	}
}
