<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Condition;
use Rowferry\Api\Field;
use Rowferry\Api\Filters;
use Rowferry\Api\Refusal;
use Rowferry\Api\Selection;
use Rowferry\Cells\List_Cell;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Registered;
use Rowferry\Records\Terms\Term_Index;
use Rowferry\Runtime\Text;

/**
 * The filters for an export of one post type, and their SQL on `p`, the posts table.
 *
 * @internal
 */
final class Post_Filters {

	private const SUGGESTIONS = 300;

	/** @return list<Field> */
	public static function fields( string $type, bool $suggest ): array {
		$status  = array( 'choices' => Post_Fields::statuses() + array( 'trash' => __( 'Trash', 'rowferry' ) ) );
		$authors = array( 'choices' => $suggest ? self::authors( $type ) : array() );
		$fields  = array(
			new Field( 'status', __( 'Status', 'rowferry' ), Field::CHOICE, $status ),
			new Field( 'author', __( 'Author', 'rowferry' ), Field::TEXT, $authors ),
			...Filters::date_fields( __( 'Dated from', 'rowferry' ) ),
		);
		foreach ( get_object_taxonomies( $type, 'objects' ) as $taxonomy ) {
			if ( 'post_format' !== $taxonomy->name ) {
				$terms    = array( 'choices' => $suggest ? self::terms( $taxonomy->name ) : array() );
				$label    = Registered::taxonomy_label( $taxonomy );
				$fields[] = new Field( Post_Fields::TAX_PREFIX . $taxonomy->name, $label, Field::TEXT, $terms );
			}
		}

		return array( ...$fields, Filters::search_field(), ...Condition::fields() );
	}

	/**
	 * The trash is left out unless it is asked for, by status or by ID.
	 */
	public static function where( Selection $selection ): string {
		$filters = $selection->filters;
		$status  = null === $selection->ids ? "p.post_status NOT IN ('auto-draft', 'trash')" : '';
		$terms   = array();
		foreach ( get_object_taxonomies( $selection->type ) as $taxonomy ) {
			if ( $filters->has( Post_Fields::TAX_PREFIX . $taxonomy ) ) {
				$terms[] = self::with_terms( $taxonomy, $filters->text( Post_Fields::TAX_PREFIX . $taxonomy ) );
			}
		}

		return Filters::all_of(
			Sql::prepare( 'p.post_type = %s', $selection->type ),
			$selection->only_ids( 'p.ID' ),
			$filters->has( 'status' ) ? Sql::prepare( 'p.post_status IN (%s)', $filters->any_of( 'status' ) ) : $status,
			$filters->has( 'author' ) ? Sql::prepare( 'p.post_author = %d', self::author( $filters->text( 'author' ) ) ) : '',
			$filters->dates( 'p.post_date' ),
			$filters->search_in( Charset::of_columns( Sql::db()->posts, 'p.post_title', 'p.post_excerpt', 'p.post_content' ) ),
			( new Condition( $filters ) )->on_meta( Post_Fields::meta_keys(), 'p.ID' ),
			...$terms
		);
	}

	/**
	 * The condition for the posts that core lets the current user edit. A plugin may let them edit more, or fewer.
	 */
	public static function editable( string $type ): string {
		$own            = Sql::prepare( 'p.post_author = %d', get_current_user_id() );
		$ignores_status = ! Post_Types::get( $type )->map_meta_cap;

		return Filters::all_of(
			Post_Types::user_can( $type, 'edit_others_posts' ) ? '' : $own,
			$ignores_status || Post_Types::user_can( $type, 'edit_published_posts' ) ? '' : "p.post_status NOT IN ('publish', 'future')",
			$ignores_status || Post_Types::user_can( $type, 'edit_private_posts' ) ? '' : "(p.post_status <> 'private' OR {$own})"
		);
	}

	/**
	 * The value of a taxonomy's filter that means one term.
	 */
	public static function term_value( string $taxonomy, int $id ): string {
		$index = new Term_Index( $taxonomy );
		$index->load_ids( array( $id ) );

		return $index->cell( $id );
	}

	/**
	 * The terms that have a slug. A multilingual plugin would narrow core's own query to the current language.
	 *
	 * @return list<int>
	 */
	private static function with_slug( string $taxonomy, string $slug ): array {
		$slug  = sanitize_title( $slug );
		$query = 'SELECT t.term_id FROM ' . Sql::joined_terms() . ' WHERE tt.taxonomy = %s AND t.slug = %s';

		return '' === $slug ? array() : array_map( 'intval', Sql::column( $query, $taxonomy, $slug ) );
	}

	private static function author( string $cell ): int {
		$user = ( new User_Lookup() )->find( $cell );
		if ( null === $user ) {
			/* translators: %s: A login, email or ID. */
			$message = __( 'This site has no user “%s”. Give a login, an email or an ID.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, Text::brief( $cell ) ) );
		}

		return $user->ID;
	}

	/**
	 * The condition for the posts that have any of some terms, or a term below one of them.
	 *
	 * @param string $cell Paths, names or slugs, as a list cell.
	 * @throws Refusal When a term does not exist.
	 */
	private static function with_terms( string $taxonomy, string $cell ): string {
		$wpdb  = Sql::db();
		$index = new Term_Index( $taxonomy );
		$ids   = array();

		foreach ( List_Cell::read( $cell, (bool) is_taxonomy_hierarchical( $taxonomy ) ) as $path ) {
			$index->load_names( $path );
			$found = $index->find( $path );
			if ( array() === $found && 1 === count( $path ) ) {
				$found = self::with_slug( $taxonomy, $path[0] );
			}
			if ( array() === $found ) {
				/* translators: %s: The name of a category, tag or other term. */
				$message = __( 'There is no term “%s” here. Give its name, path or slug.', 'rowferry' );
				throw Refusal::invalid( sprintf( $message, Text::brief( implode( ' > ', $path ) ) ) );
			}
			foreach ( $found as $id ) {
				$below = get_term_children( $id, $taxonomy );
				array_push( $ids, $id, ...( is_array( $below ) ? $below : array() ) );
			}
		}

		$query = "SELECT 1 FROM {$wpdb->term_relationships} r JOIN {$wpdb->term_taxonomy} tt ON tt.term_taxonomy_id = r.term_taxonomy_id
			WHERE r.object_id = p.ID AND tt.taxonomy = %s AND tt.term_id IN (%d)";

		return Sql::prepare( "EXISTS ({$query})", $taxonomy, $ids );
	}

	/**
	 * Some of a type's authors.
	 *
	 * @return array<string, string>
	 */
	private static function authors( string $type ): array {
		$where = Filters::all_of( Sql::prepare( 'p.post_type = %s', $type ), self::editable( $type ) );
		$query = 'SELECT DISTINCT p.post_author FROM ' . Sql::db()->posts . " p WHERE {$where} LIMIT %d";

		return self::suggestions( User_Lookup::cells( Sql::column( $query, self::SUGGESTIONS ) ) );
	}

	/**
	 * A taxonomy's most used terms.
	 *
	 * @return array<string, string>
	 */
	private static function terms( string $taxonomy ): array {
		$query = 'SELECT term_id FROM ' . Sql::db()->term_taxonomy . ' WHERE taxonomy = %s ORDER BY count DESC LIMIT %d';
		$ids   = array_map( 'intval', Sql::column( $query, $taxonomy, self::SUGGESTIONS ) );
		$index = new Term_Index( $taxonomy );
		$index->load_ids( $ids );

		return self::suggestions( array_map( array( $index, 'cell' ), $ids ) );
	}

	/**
	 * Sorts some values, and makes each its own label.
	 *
	 * @param array<string> $values In any order.
	 * @return array<string, string>
	 */
	private static function suggestions( array $values ): array {
		natcasesort( $values );

		return array_column( array_chunk( $values, 1 ), 0, 0 );
	}
}
