<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Api\Resolver;
use Rowferry\Api\Settings;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\Spells_Lists;
use Rowferry\Records\Stores\Stores;

/**
 * Plans rows that are users.
 *
 * @internal
 */
final class User_Resolver implements Resolver, Spells_Lists {

	private Settings $settings;

	private User_Matcher $matcher;

	private User_Names $names;

	private Stores $stores;

	public function __construct( Settings $settings, Stores $stores ) {
		$this->settings = $settings;
		$this->stores   = $stores;
		$this->matcher  = new User_Matcher( $settings, new User_Finder(), new User_Reader( $stores ) );
		$this->names    = new User_Names( $settings->match, new User_Finder() );
	}

	public function match( array $plans ): void {
		$this->matcher->match( $plans, $this->stores->meta->resolver );
	}

	public function spell_lists( string $field, array $plans ): ?array {
		return 'roles' === $field ? array_map( array( new User_Roles(), 'spell' ), $plans ) : null;
	}

	public function normalise( array $plans ): void {
		$roles    = new User_Roles();
		$new_role = $this->settings->option( Users::NEW_ROLE );
		$new_role = '' === $new_role ? User_Roles::usual() : $new_role;

		foreach ( $plans as $plan ) {
			$joins = $plan->record instanceof User_Record && ! $plan->record->is_member();
			if ( $joins ) {
				self::keep_account( $plan );
			}
			Key_Form::apply_to( $plan, $this->settings->match );
			User_Texts::normalise( $plan );
			User_Passwords::normalise( $plan, '1' === $this->settings->option( Users::UPDATE_PASSWORDS ) );
			$roles->normalise( $plan, $joins || null === $plan->record ? $this->first_role( $plan, $new_role ) : null );
		}
		$this->stores->check( $plans );
		$this->names->normalise( $plans );
	}

	public function authorise( array $plans ): void {
		array_map( array( User_Permissions::class, 'authorise' ), $plans );
		$this->stores->authorise( array_values( array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() ) ) );
		$this->names->refuse_duplicates( $plans );
	}

	/**
	 * The role of a new user whose row gives none. A row that removes that very role leaves the user without any.
	 */
	private function first_role( Plan $plan, string $usual ): string {
		$removes = Settings::REMOVE === ( $this->settings->lists['roles'] ?? '' );

		return $removes && in_array( $usual, User_Roles::of( $plan->review->list_edits['roles'] ?? '' ), true ) ? '' : $usual;
	}

	/**
	 * Joining a site is no reason to change an account that other sites share.
	 */
	private static function keep_account( Plan $plan ): void {
		$plan->values = array_intersect_key( $plan->values, array_flip( User_Fields::OF_SITE ) );
		/* translators: %s: A username. */
		$message = __( '“%s” has an account on this network, which is added to this site and otherwise stays as it is.', 'rowferry' );
		$plan->warn( 'joins_site', 'roles', $message, $plan->before( 'user_login' ) );
	}
}
