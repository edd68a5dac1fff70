<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Plan;
use Rowferry\Runtime\Text;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Summary;
use Rowferry\Summary\Wording;

/**
 * What a review says about comments: the status of new ones, and which ones appear, disappear or move.
 *
 * @internal
 */
final class Comment_Consequences implements Consequences {

	public function effects( Plan $plan ): array {
		$status = $plan->after( 'comment_approved' );
		if ( null === $plan->record ) {
			return array( "new_status {$status}" => '' );
		}

		$was_approved = 'approved' === $plan->before( 'comment_approved' );
		$applies      = array(
			'offline' => $was_approved && 'approved' !== $status,
			'live'    => ! $was_approved && 'approved' === $status,
			'moved'   => isset( $plan->values['comment_post_ID'] ),
		);

		return array_fill_keys( array_keys( array_filter( $applies ) ), '' );
	}

	public function sentences( Effect_Counts $counts ): array {
		$statuses = Wording::shares( $counts->details( 'new_status' ), $counts->rows( 'create' ), array( self::class, 'status' ) );

		/* translators: 1: A number of comments, 2: Their status, such as “approved”. */
		$create = _n( '%1$s new comment, %2$s.', '%1$s new comments, %2$s.', $counts->rows( 'create' ), 'rowferry' );
		/* translators: %s: A number of comments. */
		$offline = _n( '%s approved comment goes offline.', '%s approved comments go offline.', $counts->rows( 'offline' ), 'rowferry' );
		/* translators: %s: A number of comments. */
		$live = _n( '%s comment is approved and goes live.', '%s comments are approved and go live.', $counts->rows( 'live' ), 'rowferry' );
		/* translators: %s: A number of comments. */
		$moved = _n( '%s comment moves to another post.', '%s comments move to another post.', $counts->rows( 'moved' ), 'rowferry' );

		return array(
			$counts->sentence( 'create', '', $create, $statuses ),
			$counts->sentence( 'offline', 'comment_approved', $offline )->grave( $counts->rows( 'offline' ) >= Summary::MANY ),
			$counts->sentence( 'live', 'comment_approved', $live ),
			$counts->sentence( 'moved', 'comment_post_ID', $moved ),
		);
	}

	public static function status( string $status, int $rows ): string {
		$words = array(
			'approved' => _nx( 'approved', 'approved', $rows, 'new comments', 'rowferry' ),
			'pending'  => _nx( 'awaiting moderation', 'awaiting moderation', $rows, 'new comments', 'rowferry' ),
			'spam'     => _nx( 'as spam', 'as spam', $rows, 'new comments', 'rowferry' ),
			'trash'    => _nx( 'in the trash', 'in the trash', $rows, 'new comments', 'rowferry' ),
		);

		return $words[ $status ] ?? Text::brief( $status );
	}
}
