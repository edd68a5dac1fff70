<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Records\Removed_Markup;
use Rowferry\Runtime\Text;

/**
 * Plans titles, content and excerpts. It runs each text through the filters that saving will apply, to learn what the post
 * would hold.
 *
 * @internal
 */
final class Post_Texts {

	public const FIELDS = array( 'post_title', 'post_content', 'post_excerpt' );

	public static function normalise( Plan $plan ): void {
		$table = Sql::db()->posts;
		$id    = null === $plan->record ? 0 : (int) $plan->record->id();

		foreach ( array_intersect_key( $plan->values, array_flip( self::FIELDS ) ) as $field => $cell ) {
			$saved = self::saved( $field, $cell, $id );

			$plan->values[ $field ] = $saved;
			$unstorable             = Value_Check::of_charset( $field, $saved, $table, $field );
			if ( null !== $unstorable ) {
				$plan->report( $unstorable );
			} elseif ( html_entity_decode( trim( $cell ) ) !== html_entity_decode( trim( $saved ) ) ) {
				self::warn( $plan, $field, $cell, $saved );
			}
		}

		if ( ! Sql::can_hold( $table, 'post_password', $plan->values['post_password'] ?? '' ) ) {
			// The usual message would give a character of the password away.
			$message = __( 'This site’s database cannot store a character of this password. Change it, or convert the tables to utf8mb4.', 'rowferry' );
			$plan->fail( 'charset', 'post_password', $message );
		}
	}

	/**
	 * A text as a post would hold it.
	 *
	 * @param int $id The post's ID; 0 for a new post.
	 */
	public static function saved( string $field, string $cell, int $id ): string {
		return Text::unslashed( sanitize_post_field( $field, wp_slash( self::storable( $field, $cell ) ), $id, 'db' ) );
	}

	/**
	 * A cell with its emoji as entities, where the table cannot store them. Core does the same for `utf8` tables, but older
	 * releases do not when the database calls them `utf8mb3`.
	 */
	public static function storable( string $field, string $cell ): string {
		if ( 0 === preg_match( '/[\x80-\xff]/', $cell ) ) {
			return $cell;
		}
		$charset     = Charset::of( Sql::db()->posts, $field );
		$lacks_emoji = in_array( $charset, array( 'utf8', 'utf8mb3' ), true ) || ! Charset::holds( $charset, $cell );

		return $lacks_emoji ? Emoji::encode( $cell ) : $cell;
	}

	/**
	 * Whether a new post would be one that nobody could find or use.
	 */
	public static function is_blank( Plan $plan ): bool {
		if ( '' !== implode( '', array_map( array( $plan, 'after' ), self::FIELDS ) ) || ! post_type_supports( $plan->type, 'title' ) ) {
			return false;
		}

		// Core allows a blank post of a type without an editor or excerpts. Even then, the file has to have a column of titles.
		$core_refuses = post_type_supports( $plan->type, 'editor' ) && post_type_supports( $plan->type, 'excerpt' );

		return $core_refuses || ! isset( $plan->cells['post_title'] );
	}

	private static function warn( Plan $plan, string $field, string $cell, string $saved ): void {
		if ( Removed_Markup::warn( $plan, $field, $cell, $saved ) || Removed_Markup::warn_if_emptied( $plan, $field, $cell, $saved ) ) {
			return;
		}
		if ( $plan->before( $field ) !== $saved ) {
			$plan->warn( 'filtered', $field, __( 'WordPress will change some of the markup in this cell.', 'rowferry' ) );
		}
	}
}
