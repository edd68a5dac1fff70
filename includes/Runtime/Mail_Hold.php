<?php

declare( strict_types = 1 );

namespace Rowferry\Runtime;

/**
 * Keeps an import from sending mail.
 *
 * A mail plugin may replace `wp_mail()`, or send from `pre_wp_mail` whatever an earlier filter has returned. So core's
 * notices are turned off at their own filters, and other plugins' mail is both refused and left without recipients.
 *
 * @internal
 */
final class Mail_Hold {

	/** Core asks these before it sends a notice about a user or a comment. */
	private const NOTICES = array(
		'send_password_change_email',
		'send_email_change_email',
		'send_retrieve_password_email',
		'wp_send_new_user_notification_to_admin',
		'wp_send_new_user_notification_to_user',
		'wpmu_signup_user_notification',
		'wpmu_welcome_user_notification',
		'notify_moderator',
		'notify_post_author',
	);

	public static function begin(): void {
		// Plugins that share or mail new posts check this. It lasts to the end of the request: see Background\Queue_Run.
		if ( ! defined( 'WP_IMPORTING' ) ) {
			define( 'WP_IMPORTING', true ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedConstantFound -- Core's constant.
		}

		self::filters()->attach();
	}

	public static function end(): void {
		self::filters()->detach();
	}

	/**
	 * Between `begin()` and `end()`, lets through the mail that the user has asked for.
	 *
	 * @param callable(): void $send
	 */
	public static function let_through( callable $send ): void {
		self::end();
		try {
			$send();
		} finally {
			self::begin();
		}
	}

	/**
	 * Not `__return_false`: another plugin may have hooked that too, and `end()` would remove its hook.
	 */
	public static function refuse(): bool {
		return false;
	}

	/**
	 * A network's notice of a new user has no filter, only a setting.
	 */
	public static function turn_setting_off(): string {
		return 'no';
	}

	/**
	 * Answers the filter `wp_mail`, which most replacements of that function apply too.
	 *
	 * @param mixed $mail The function's arguments.
	 * @return mixed
	 */
	public static function remove_recipients( $mail ) {
		// The headers may name recipients of copies.
		return is_array( $mail ) ? array_merge( $mail, array_fill_keys( array( 'to', 'headers' ), array() ) ) : $mail;
	}

	private static function filters(): Temporary_Hooks {
		$refuse  = array( self::class, 'refuse' );
		$filters = new Temporary_Hooks();
		$filters->add( 'pre_site_option_registrationnotification', array( self::class, 'turn_setting_off' ), PHP_INT_MAX );
		$filters->add( 'wp_mail', array( self::class, 'remove_recipients' ), PHP_INT_MAX );
		// First for the plugins that respect an earlier answer, and last for `wp_mail()` itself.
		$filters->add( 'pre_wp_mail', $refuse, PHP_INT_MIN );
		$filters->add( 'pre_wp_mail', $refuse, PHP_INT_MAX );
		foreach ( self::NOTICES as $hook ) {
			$filters->add( $hook, $refuse, PHP_INT_MAX );
		}

		return $filters;
	}
}
