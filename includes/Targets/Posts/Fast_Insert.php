<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Database\Sql;
use Rowferry\Records\Source_Ids;
use Rowferry\Records\Stores\Stores;

/**
 * Writes new posts, many rows per statement, as `wp_insert_post()` would store them. The planner has already checked each
 * row and run its text through core's filters, kses among them.
 *
 * @internal
 */
final class Fast_Insert {

	/** The fields that it can write, besides columns, taxonomies and custom fields. */
	private const FIELDS = array( 'post_type', 'page_template', Source_Ids::FIELD, 'sticky', 'post_modified', 'post_modified_gmt' );

	private Post_Naming $slugs;

	private Post_Author_Writer $authors;

	private Fast_Terms $terms;

	private Stores $stores;

	public function __construct( Post_Naming $slugs, Fast_Terms $terms, Post_Author_Writer $authors, Stores $stores ) {
		$this->slugs   = $slugs;
		$this->authors = $authors;
		$this->terms   = $terms;
		$this->stores  = $stores;
	}

	/**
	 * Whether a plan is a new post that needs nothing but its rows: no event in cron, no option, no download, no other plugin's store.
	 */
	public static function suits( Plan $plan ): bool {
		$unlisted = array_diff( array_keys( $plan->values ), Post_Fields::COLUMNS, self::FIELDS );

		return null === $plan->record
			&& array() === preg_grep( '/^(tax|meta):/', $unlisted, PREG_GREP_INVERT )
			&& 'future' !== $plan->after( 'post_status' )
			&& '1' !== $plan->after( 'sticky' );
	}

	/**
	 * @param array<int, Plan>                  $plans   By row.
	 * @param array<int, array<string, string>> $intents By row.
	 * @return array<int, int> Their IDs, by row.
	 * @throws Refusal When one is not found afterwards.
	 */
	public function insert( array $plans, array $intents ): array {
		$terms = $this->terms->resolve( $plans );
		$posts = array();
		foreach ( $plans as $row => $plan ) {
			$posts[] = $this->columns( $plan ) + array(
				'guid'        => $intents[ $row ]['guid'],
				'post_author' => $this->authors->id( $plan, $intents[ $row ] ),
			);
		}
		Sql::insert( Sql::db()->posts, $posts );

		// Read back: one statement's IDs need not follow each other.
		$ids = Fast_Delete::find( $intents );
		if ( count( $ids ) !== count( $plans ) ) {
			throw new Refusal( 'not_saved', __( 'The row was not in the table after it had been written. Something else may be changing the table.', 'rowferry' ) );
		}

		$meta    = array();
		$sources = array();
		$links   = array();
		foreach ( $plans as $row => $plan ) {
			array_push( $meta, ...$this->meta_rows( $plan, $ids[ $row ] ) );
			$links[ $ids[ $row ] ]   = $terms[ $row ];
			$sources[ $ids[ $row ] ] = $plan->after( Source_Ids::FIELD );
		}
		Sql::insert( Sql::db()->postmeta, $meta );
		$this->terms->link( $links );
		$this->stores->source_ids->add( array_diff( $sources, array( '' ) ) );

		return $ids;
	}

	/** @return array<string, int|string> A post's row. */
	private function columns( Plan $plan ): array {
		$values   = $plan->values;
		$status   = $values['post_status'];
		$date     = $values['post_date'] ?? current_time( 'Y-m-d H:i:s' );
		$is_dated = empty( get_post_status_object( $status )->date_floating );
		$gmt      = $values['post_date_gmt'] ?? ( $is_dated ? get_gmt_from_date( $date ) : Post_Record::NO_DATE );

		return array(
			'post_date'             => $date,
			'post_date_gmt'         => $gmt,
			'post_content'          => $values['post_content'] ?? '',
			'post_content_filtered' => '',
			'post_title'            => $values['post_title'] ?? '',
			'post_excerpt'          => $values['post_excerpt'] ?? '',
			'post_status'           => $status,
			'post_type'             => $plan->type,
			'comment_status'        => $values['comment_status'] ?? get_default_comment_status( $plan->type ),
			'ping_status'           => $values['ping_status'] ?? get_default_comment_status( $plan->type, 'pingback' ),
			'post_password'         => $values['post_password'] ?? '',
			'post_name'             => $this->slugs->take( $plan ),
			'to_ping'               => '',
			'pinged'                => '',
			'post_modified'         => $values['post_modified'] ?? $date,
			'post_modified_gmt'     => $values['post_modified_gmt'] ?? $gmt,
			'post_parent'           => (int) ( $values['post_parent'] ?? 0 ),
			'menu_order'            => (int) ( $values['menu_order'] ?? 0 ),
		);
	}

	/** @return list<array<string, int|string|null>> The rows that `add_post_meta()` would add. */
	private function meta_rows( Plan $plan, int $id ): array {
		$stored = array();
		if ( isset( $plan->values['page_template'] ) ) {
			$stored[] = array( Post_Record::TEMPLATE_KEY, $plan->values['page_template'] );
		}

		foreach ( $this->stores->meta->values_to_write( $id, $plan ) as $key => $values ) {
			foreach ( $values as $value ) {
				$value    = sanitize_meta( $key, $value, 'post', $plan->type );
				$stored[] = array( $key, null === $value ? null : Meta_Cell::pack( $value ) );
			}
		}

		return array_map(
			static fn( array $pair ): array => array(
				'post_id'    => $id,
				'meta_key'   => $pair[0],
				'meta_value' => $pair[1],
			),
			$stored
		);
	}
}
