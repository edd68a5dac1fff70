<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use DateTimeImmutable;
use DateTimeZone;
use Rowferry\Api\Plan;
use Rowferry\Cells\Value_Check;
use Rowferry\Database\Sql;
use Rowferry\Records\Person_Name;
use Rowferry\Records\Removed_Markup;
use Rowferry\Runtime\Text;

/**
 * Plans a user's profile by running the cells through the filters of `wp_insert_user()`. The writer stores the results as
 * they are.
 *
 * @internal
 */
final class User_Texts {

	private const FILTERS = array(
		'user_login'    => 'pre_user_login',
		'user_email'    => 'pre_user_email',
		'user_nicename' => 'pre_user_nicename',
		'user_url'      => 'pre_user_url',
		'display_name'  => 'pre_user_display_name',
		'nickname'      => 'pre_user_nickname',
		'first_name'    => 'pre_user_first_name',
		'last_name'     => 'pre_user_last_name',
		'description'   => 'pre_user_description',
	);

	/**
	 * What core would store for a text field.
	 */
	public static function stored( string $field, string $cell ): string {
		if ( 'user_login' === $field ) {
			$cell = sanitize_user( $cell, true );
		} elseif ( 'user_nicename' === $field ) {
			$cell = sanitize_title( sanitize_user( $cell, true ) );
		}

		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- Core's hooks.
		return Text::unslashed( apply_filters( self::FILTERS[ $field ], wp_slash( $cell ) ) );
	}

	public static function normalise( Plan $plan ): void {
		foreach ( array_intersect_key( $plan->values, self::FILTERS ) as $field => $cell ) {
			self::text( $plan, $field, $cell );
			Person_Name::drop_if_same( $plan, $field );
		}
		self::locale( $plan );
		self::date( $plan );

		// These cannot be blank. Blanking a name resets it to the login, as core does, and blanking the others changes
		// nothing.
		foreach ( array( 'user_login', 'user_nicename', 'user_registered', 'display_name', 'nickname' ) as $field ) {
			if ( '' !== ( $plan->values[ $field ] ?? null ) ) {
				continue;
			}
			unset( $plan->values[ $field ] );
			if ( null !== $plan->record && in_array( $field, array( 'display_name', 'nickname' ), true ) ) {
				$plan->values[ $field ] = $plan->before( 'user_login' );
			}
		}
	}

	private static function text( Plan $plan, string $field, string $cell ): void {
		$stored                 = self::stored( $field, $cell );
		$plan->values[ $field ] = $stored;

		$unstorable = in_array( $field, User_Fields::COLUMNS, true )
			? Value_Check::of_charset( $field, $stored, Sql::db()->users, $field )
			: Value_Check::of_charset( $field, $stored, Sql::db()->usermeta, 'meta_value' );
		$is_new     = null === $plan->record || $plan->before( $field ) !== $stored;
		if ( null !== $unstorable ) {
			$plan->report( $unstorable );
		} elseif ( 'user_login' === $field && '' !== trim( $cell ) && '' === sanitize_title( $stored ) && null === $plan->record ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” cannot be a username, which needs Latin letters or digits. Leave the cell blank to have one made from the email.', 'rowferry' );
			$plan->fail( 'invalid_login', $field, $message, $cell );
		} elseif ( false !== strpos( $cell, '<' ) && Removed_Markup::warn_if_emptied( $plan, $field, $cell, $stored ) ) {
			return;
		} elseif ( $is_new && html_entity_decode( $stored ) !== html_entity_decode( trim( $cell ) ) ) {
			/* translators: %s: The value that will be stored. */
			$plan->warn( 'filtered', $field, __( 'WordPress will store this as “%s”.', 'rowferry' ), $stored );
		}
	}

	/**
	 * Checks a locale strictly, since it becomes part of the paths of translation files.
	 */
	private static function locale( Plan $plan ): void {
		$cell = $plan->values['locale'] ?? '';
		if ( 1 === preg_match( '/^[a-z]{2,3}([_-][A-Za-z0-9]{2,12}){0,2}$/D', $cell ) ) {
			$plan->values['locale'] = strtr( $cell, '-', '_' );
		} elseif ( '' !== $cell ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” is not a language code like de_DE. Leave the cell blank for the site’s language.', 'rowferry' );
			$plan->fail( 'invalid_locale', 'locale', $message, $cell );
		}
	}

	/**
	 * Converts a date that has an offset. Core keeps the date of registration in UTC, so one without an offset is taken as
	 * UTC.
	 */
	private static function date( Plan $plan ): void {
		$date = DateTimeImmutable::createFromFormat( 'Y-m-d H:i:sP', $plan->values['user_registered'] ?? '' );
		if ( false !== $date ) {
			$plan->values['user_registered'] = $date->setTimezone( new DateTimeZone( 'UTC' ) )->format( 'Y-m-d H:i:s' );
		}
	}
}
