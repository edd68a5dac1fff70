<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;

/**
 * Keeps logins, emails and slugs unique. The database has no unique index on them, and core skips its check of emails
 * during an import.
 *
 * @internal
 */
final class User_Names {

	public const UNIQUE = array( 'user_email', 'user_login', 'user_nicename' );

	/** The field that rows are matched on, whose duplicates the planner finds. */
	private string $match;

	private User_Finder $finder;

	public function __construct( string $match_field, User_Finder $finder ) {
		$this->match  = $match_field;
		$this->finder = $finder;
	}

	/**
	 * Compares the rows' names with those on the site, and gives a login to each new user who has none.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public function normalise( array $plans ): void {
		foreach ( $plans as $plan ) {
			$this->keep_identity( $plan );
		}
		foreach ( self::UNIQUE as $field ) {
			$owners = $this->finder->find( $field, array_column( array_column( $plans, 'values' ), $field ), false );
			foreach ( $plans as $plan ) {
				$ids    = array_column( $owners[ User_Finder::key( $field, $plan->values[ $field ] ?? '' ) ] ?? array(), 'id' );
				$others = array_diff( $ids, array( $plan->before( 'ID' ) ) );
				if ( $plan->is_open() && $plan->after( $field ) !== $plan->before( $field ) && array() !== $others ) {
					self::report_taken( $plan, $field );
				}
			}
		}

		$new = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() && null === $plan->record );
		User_Logins::settle( array_filter( $new, static fn( Plan $plan ): bool => '' !== $plan->after( 'user_email' ) ) );
	}

	/**
	 * Refuses each row that takes a name which an earlier row of the batch takes, and tells the review what to look for
	 * in other batches.
	 *
	 * @param list<Plan> $plans Plans that have passed every other check.
	 */
	public function refuse_duplicates( array $plans ): void {
		$first = array();
		foreach ( $plans as $plan ) {
			$names = array();
			foreach ( array_intersect_key( $plan->values, array_flip( self::UNIQUE ) ) as $field => $value ) {
				$name    = $field . ' ' . User_Finder::key( $field, $value );
				$other   = $first[ $name ] ?? null;
				$names[] = $name;
				// A slug or a derived login is not reserved: if a row of another batch has it, it just gets a number.
				if ( 'user_nicename' !== $field && '' !== trim( $plan->cells[ $field ] ?? '' ) ) {
					$plan->reserve( $field, User_Finder::key( $field, $value ) );
				}
				if ( null === $other || ! $plan->is_open() ) {
					continue;
				}
				// The planner refuses the second row with a key, and a review withdraws that error if the first row is left out.
				if ( '' !== ( $plan->cells[ $this->match ] ?? '' ) && $other->claim() === $plan->claim() ) {
					continue;
				}
				if ( 'user_nicename' === $field ) {
					self::report_taken( $plan, $field );
				} else {
					/* translators: 1: The number of a row, 2: The text of a cell. */
					$message = __( 'Row %1$s has “%2$s” too. Change one of the two, or leave it out.', 'rowferry' );
					$plan->fail( 'duplicate_key', $field, $message, (string) $other->row, $value );
				}
			}
			if ( $plan->is_open() ) {
				$first += array_fill_keys( $names, $plan );
			}
		}
	}

	/**
	 * Drops the values that would change who a user is. A login never changes, and an email by which the user was found is
	 * theirs already, whatever its letter case.
	 */
	private function keep_identity( Plan $plan ): void {
		if ( null === $plan->record ) {
			return;
		}
		$login   = $plan->after( 'user_login' );
		$differs = User_Finder::key( 'user_login', $login ) !== User_Finder::key( 'user_login', $plan->before( 'user_login' ) );
		unset( $plan->values['user_login'] );
		if ( 'user_email' === $this->match ) {
			unset( $plan->values['user_email'] );
		}

		if ( $differs && 'ID' === $this->match ) {
			/* translators: 1: An ID, 2: A username, 3: Another username. */
			$message = __( 'ID %1$s is “%2$s” here, not “%3$s”, and usernames cannot be changed. If the file is from another site, map its IDs to Source ID.', 'rowferry' );
			$plan->fail( 'wrong_user', 'user_login', $message, $plan->record->id(), $plan->before( 'user_login' ), $login );
		} elseif ( $differs ) {
			/* translators: %s: A username. */
			$message = __( 'Usernames cannot be changed, so this one stays “%s”.', 'rowferry' );
			$plan->warn( 'login_kept', 'user_login', $message, $plan->before( 'user_login' ) );
		}
	}

	private static function report_taken( Plan $plan, string $field ): void {
		$value = $plan->values[ $field ];
		if ( 'user_email' === $field ) {
			/* translators: %s: An email address. */
			$message = __( 'Another user has the email “%s”. To update that user, match rows on the email.', 'rowferry' );
			$plan->fail( 'email_taken', $field, $message, $value );
		} elseif ( 'user_login' === $field ) {
			/* translators: %s: A username. */
			$message = __( 'Another user has the username “%s”. Match rows on the username to update that user, or leave the cell blank to get a free one.', 'rowferry' );
			$plan->fail( 'login_taken', $field, $message, $value );
		} elseif ( null === $plan->record ) {
			/* translators: %s: A slug. */
			$message = __( 'Another user has the slug “%s”, so WordPress will add a number.', 'rowferry' );
			$plan->warn( 'slug_taken', $field, $message, $value );
		} else {
			unset( $plan->values[ $field ] );
			/* translators: %s: A slug. */
			$plan->warn( 'slug_taken', $field, __( 'Another user has the slug “%s”, so this user’s stays as it is.', 'rowferry' ), $value );
		}
	}
}
