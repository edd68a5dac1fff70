<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Records\References\User_Lookup;
use Rowferry\Records\Registered;
use Rowferry\Runtime\Text;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Sentence;
use Rowferry\Summary\Wording;

/**
 * What a review says about new posts, in one sentence for each post type: “24 new posts, as drafts, by admin.”
 *
 * @internal
 */
final class New_Post_Consequences implements Consequences {

	/** More authors than this are only counted. */
	private const NAMED_AUTHORS = 3;

	public function effects( Plan $plan ): array {
		if ( null !== $plan->record ) {
			return array();
		}

		$type   = $plan->type;
		$status = $plan->after( 'post_status' );
		$author = $plan->values['post_author'] ?? User_Lookup::cell( wp_get_current_user() );

		return array_fill_keys( array( "create {$type}", "new_status {$type} {$status}", "new_author {$type} {$author}" ), '' );
	}

	public function sentences( Effect_Counts $counts ): array {
		$sentences = array();
		foreach ( $counts->details( 'create' ) as list( $type, $rows ) ) {
			$text = sprintf(
				/* translators: 1: Such as “24 new posts”, 2: Their status, such as “as drafts”, 3: Such as “by admin”. */
				_x( '%1$s, %2$s, %3$s.', 'new posts', 'rowferry' ),
				self::posts( $type, $rows ),
				Wording::shares( $counts->details( "new_status {$type}" ), $rows, array( self::class, 'status' ) ),
				self::authors( array_column( $counts->details( "new_author {$type}" ), 0 ) )
			);
			$sentences[] = new Sentence( "create {$type}", $rows, $text );
		}

		return $sentences;
	}

	public static function status( string $status, int $rows ): string {
		switch ( $status ) {
			case 'draft':
				return _n( 'as a draft', 'as drafts', $rows, 'rowferry' );
			case 'publish':
				return _nx( 'published', 'published', $rows, 'new posts', 'rowferry' );
			case 'future':
				return _nx( 'scheduled', 'scheduled', $rows, 'new posts', 'rowferry' );
			case 'pending':
				return _nx( 'pending review', 'pending review', $rows, 'new posts', 'rowferry' );
			case 'private':
				return _nx( 'private', 'private', $rows, 'new posts', 'rowferry' );
		}

		/* translators: %s: The name of a post status. */
		return sprintf( __( 'as “%s”', 'rowferry' ), Post_Fields::statuses()[ $status ] ?? Text::brief( $status ) );
	}

	private static function posts( string $type, int $rows ): string {
		$number = number_format_i18n( $rows );
		if ( 'post' === $type ) {
			/* translators: %s: A number of posts. */
			return sprintf( _n( '%s new post', '%s new posts', $rows, 'rowferry' ), $number );
		}
		if ( 'page' === $type ) {
			/* translators: %s: A number of pages. */
			return sprintf( _n( '%s new page', '%s new pages', $rows, 'rowferry' ), $number );
		}

		$object = isset( Post_Types::usable( 'import' )[ $type ] ) ? Post_Types::get( $type ) : null;
		$label  = 1 === $rows ? ( $object->labels->singular_name ?? null ) : ( $object->label ?? null );

		/* translators: 1: A number of records, 2: What they are, such as Product or Products. */
		return sprintf( _n( '%1$s new %2$s', '%1$s new %2$s', $rows, 'rowferry' ), $number, Registered::label( $label, $type ) );
	}

	/**
	 * Names a few authors, or counts many.
	 *
	 * @param list<string> $authors Their logins.
	 */
	private static function authors( array $authors ): string {
		$count = count( $authors );
		if ( $count > self::NAMED_AUTHORS ) {
			/* translators: %s: A number of users. */
			return sprintf( _n( 'by %s author', 'by %s authors', $count, 'rowferry' ), number_format_i18n( $count ) );
		}

		/* translators: %s: One or more usernames. */
		return sprintf( _x( 'by %s', 'authors of new posts', 'rowferry' ), Wording::some_of( $authors, $count ) );
	}
}
