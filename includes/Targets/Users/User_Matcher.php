<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Keys\Row_Key;
use Rowferry\Records\Meta\Meta_Resolver;
use Rowferry\Runtime\Text;

/**
 * Finds the user that a row means. Only this site's users are candidates, but a row can add someone from a network's other
 * sites to this one.
 *
 * @internal
 */
final class User_Matcher {

	private Settings $settings;

	private User_Finder $finder;

	private User_Reader $reader;

	public function __construct( Settings $settings, User_Finder $finder, User_Reader $reader ) {
		$this->settings = $settings;
		$this->finder   = $finder;
		$this->reader   = $reader;
	}

	/** @param list<Plan> $plans The batch. */
	public function match( array $plans, Meta_Resolver $meta ): void {
		// Core stores none of these with padding, and a padded email would not pass as one.
		foreach ( $plans as $plan ) {
			foreach ( array_intersect_key( $plan->cells, array_flip( User_Names::UNIQUE ) ) as $name => $cell ) {
				$plan->cells[ $name ] = Key_Form::trim( $cell );
			}
		}

		$field = $this->settings->match;
		$save  = static fn( Plan $plan, string $cell ): string => $meta->saved_key( $plan, $field, $cell );
		$keys  = Row_Key::of_batch( $plans, $field, array( User_Finder::class, 'key' ), $save );
		$found = $this->finder->find( $field, Row_Key::texts( $keys ), true );
		foreach ( $keys as $index => $key ) {
			$plan             = $plans[ $index ];
			$users            = $key->among( $found );
			$plan->candidates = $key->candidates( $users );
			if ( ! in_array( $plan->cells[ $field ], array_column( $users, 'value' ), true ) ) {
				self::refuse_lost_letters( $plan, $field );
			}
			if ( 'ID' === $field && ! Text::is_id( $plan->key ) ) {
				/* translators: %s: The text of a cell. */
				$message = __( '“%s” is not an ID. Leave the cell blank for a new user.', 'rowferry' );
				$plan->fail( 'invalid_integer', 'ID', $message, $plan->key );
			}
		}

		if ( is_multisite() && Settings::UPDATE !== $this->settings->mode ) {
			$unmatched = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() && array() === $plan->candidates );
			$this->find_in_network( $unmatched );
		}
	}

	/**
	 * Core keeps only Latin letters in a login or a slug, so `Иван1` and `Пётр1` would be one user.
	 */
	private static function refuse_lost_letters( Plan $plan, string $field ): void {
		if ( 'user_login' !== $field && 'user_nicename' !== $field ) {
			return;
		}

		$cell      = $plan->cells[ $field ];
		$stored    = User_Texts::stored( $field, $cell );
		$non_latin = '/[^\P{L}A-Za-z]/u';
		$has_lost  = 1 === preg_match( $non_latin, remove_accents( $cell ) ) && 0 === preg_match( $non_latin, $stored );
		// A login of which nothing is left has an error of its own.
		$is_unfit = '' === $stored ? 'user_nicename' === $field : $has_lost;
		if ( $is_unfit ) {
			/* translators: 1: The text of a cell, 2: What is left of it. */
			$message = __( 'WordPress would store the key “%1$s” as “%2$s”, which could be someone else’s. Write it in Latin letters, or match on another field.', 'rowferry' );
			$plan->fail( 'invalid_key', $field, $message, $cell, $stored );
		}
	}

	/**
	 * Gives each row the account on another site that has the row's email and login, or whichever of the two the row gives.
	 *
	 * @param array<Plan> $plans Rows that would create a user.
	 */
	private function find_in_network( array $plans ): void {
		$accounts = array();
		foreach ( array( 'user_email', 'user_login' ) as $field ) {
			$found = $this->finder->find( $field, array_column( array_column( $plans, 'cells' ), $field ), false );
			foreach ( $plans as $index => $plan ) {
				$key = User_Finder::key( $field, $plan->cells[ $field ] ?? '' );
				if ( '' !== $key ) {
					$ids                = array_column( $found[ $key ] ?? array(), 'id' );
					$accounts[ $index ] = array_values( array_intersect( $accounts[ $index ] ?? $ids, $ids ) );
				}
			}
		}

		$accounts = array_filter( $accounts, static fn( array $ids ): bool => 1 === count( $ids ) );
		$records  = $this->reader->read( array_column( $accounts, 0 ), $this->settings->names() );
		foreach ( $accounts as $index => $ids ) {
			$record = $records[ (int) $ids[0] ] ?? null;
			if ( null === $record || $record->is_member() ) {
				continue;
			}
			if ( current_user_can( 'manage_network_users' ) && $record->may_edit_account() ) {
				$plans[ $index ]->record = $record;
			} else {
				$message = __( 'This person has an account elsewhere on the network. Invite them under Users, or ask a network administrator to import this row.', 'rowferry' );
				$plans[ $index ]->fail( 'forbidden', '', $message );
			}
		}
	}
}
