<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

use Rowferry\Api\Plan;
use Rowferry\Records\Authors\Author_Accounts;
use Rowferry\Records\Authors\Author_Name;
use Rowferry\Summary\Consequences;
use Rowferry\Summary\Effect_Counts;
use Rowferry\Summary\Sentence;
use Rowferry\Summary\Wording;

/**
 * What a review says about the users that are created as authors: “2 new users, as Contributor: Ann Lee, Bob Roy.”
 *
 * @internal
 */
final class New_Author_Consequences implements Consequences {

	private const EFFECT = 'new_user';

	private Author_Accounts $accounts;

	public function __construct( Author_Accounts $accounts ) {
		$this->accounts = $accounts;
	}

	public function effects( Plan $plan ): array {
		if ( ! isset( $plan->additions[ Post_Authors::FIELD ] ) ) {
			return array();
		}

		return array_fill_keys( array( self::EFFECT, self::EFFECT . ' ' . $plan->after( Post_Authors::FIELD ) ), '' );
	}

	public function sentences( Effect_Counts $counts ): array {
		$names = array();
		foreach ( $counts->details( self::EFFECT ) as list( $name ) ) {
			$names[ Author_Name::key( $name ) ] ??= $name;
		}
		if ( array() === $names ) {
			return array();
		}

		$text = sprintf(
			/* translators: 1: A number of users, 2: The name of a role, 3: Their names or emails. */
			_n( '%1$s new user, as %2$s: %3$s.', '%1$s new users, as %2$s: %3$s.', count( $names ), 'rowferry' ),
			number_format_i18n( count( $names ) ),
			(string) $this->accounts->role_label(),
			Wording::first_of( $names )
		);

		return array( new Sentence( self::EFFECT, $counts->rows( self::EFFECT ), $text, Post_Authors::FIELD ) );
	}
}
