<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Meta_Keys;
use Rowferry\Database\Sql;

/**
 * The keys that core keeps among a user's custom fields. WordPress protects none of those that hold a user's rights, so
 * these lists have to.
 *
 * @internal
 */
final class User_Keys {

	/** Holds the mark by which recovery finds a new user, until the batch ends. */
	public const MARK = '_rowferry_mark';

	/** The ends of keys. The first two have a prefix for each site of a network, and for each installation that shares the table. */
	private const RIGHTS = array( 'capabilities', 'user_level', 'session_tokens', 'application_passwords' );

	private const SECRETS = '/passw(or)?d|secret|token|(api|private|auth|access|activation|reset)[_-]?key'
		. '|2fa|two[_-]?factor|totp|(backup|recovery)[_-]?code/';

	/** These only say how someone likes the admin screens. */
	private const PREFERENCES = '/^(rich_editing|syntax_highlighting|infinite_scrolling|comment_shortcuts|admin_color|use_ssl'
		. '|show_admin_bar_(front|admin)|show_welcome_panel|dismissed_wp_pointers|default_password_nag|community-events-location'
		. '|primary_blog|source_domain|nav_menu_recently_edited|enable_custom_fields|wporg_favorites)$'
		. '|^(closedpostboxes|metaboxhidden|meta-box-order|screen_layout)_|^manage.*columnshidden$'
		. '|(user-settings(-time)?|persisted_preferences|dashboard_quick_press_last_post_id|media_library_mode|_per_page)$/';

	/**
	 * Which keys a file may use. Beside rights, this refuses a pending change of email, and the keys that have a field of
	 * their own, since only that field filters their values.
	 */
	public static function rules(): Meta_Keys {
		$own = implode( '|', array_merge( User_Fields::PROFILE, array( 'user_pass', 'user_activation_key', '_new_email' ) ) );

		return ( new Meta_Keys( 'user', "/^({$own})$|^_rowferry_/", self::RIGHTS, self::SECRETS ) )->unlist( self::PREFERENCES );
	}

	/**
	 * The key of a user's roles on this site. On a network, having it makes them a member.
	 */
	public static function roles(): string {
		return Sql::db()->get_blog_prefix() . 'capabilities';
	}

	/**
	 * The keys that giving someone a role can change.
	 *
	 * @return list<string>
	 */
	public static function membership(): array {
		return array( self::roles(), Sql::db()->get_blog_prefix() . 'user_level', 'primary_blog', 'source_domain' );
	}

	/**
	 * A condition on `u.ID` for the users of this site.
	 */
	public static function of_members(): string {
		$query = 'EXISTS (SELECT 1 FROM ' . Sql::db()->usermeta . ' c WHERE c.user_id = u.ID AND c.meta_key = %s)';

		return is_multisite() ? Sql::prepare( $query, self::roles() ) : '1 = 1';
	}
}
