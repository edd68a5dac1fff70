<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Meta;

use Rowferry\Api\Plan;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;

/**
 * What a review says about entries: how many are new, and which kind of record gets them.
 *
 * @internal
 */
final class Meta_Entry_Consequences implements Consequences {

	/** `post`, `user`, `term` or `comment`. */
	private string $kind;

	public function __construct( string $kind ) {
		$this->kind = $kind;
	}

	public function effects( Plan $plan ): array {
		return array();
	}

	public function sentences( Effect_Counts $counts ): array {
		$rows    = $counts->rows( 'create' );
		$formats = array(
			/* translators: %s: A number of custom fields. */
			'post'    => _n( '%s new custom field of a post.', '%s new custom fields of posts.', $rows, 'rowferry' ),
			/* translators: %s: A number of custom fields. */
			'user'    => _n( '%s new custom field of a user.', '%s new custom fields of users.', $rows, 'rowferry' ),
			/* translators: %s: A number of custom fields. */
			'term'    => _n( '%s new custom field of a term.', '%s new custom fields of terms.', $rows, 'rowferry' ),
			/* translators: %s: A number of custom fields. */
			'comment' => _n( '%s new custom field of a comment.', '%s new custom fields of comments.', $rows, 'rowferry' ),
		);

		return array( $counts->sentence( 'create', '', $formats[ $this->kind ] ) );
	}
}
