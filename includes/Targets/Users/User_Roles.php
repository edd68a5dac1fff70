<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Users;

use Rowferry\Api\Plan;
use Rowferry\Api\Refusal;
use Rowferry\Cells\List_Cell;
use Rowferry\Records\Registered;
use Rowferry\Runtime\Text;
use WP_User;

/**
 * Reads and sets roles. A cell names roles by slug or label, and lists all the roles that the user has afterwards.
 *
 * @internal
 */
final class User_Roles {

	/** How WP-CLI and other importers say that a user has no role. */
	private const NONE = array( 'none', 'no_role' );

	/** @var array<string>|null The roles' slugs, by the comparable form of each slug and label. */
	private ?array $slugs = null;

	/** @return array<string, string> Translated labels by slug. */
	public static function labels(): array {
		return array_map( 'translate_user_role', self::names() );
	}

	/**
	 * The role that the site gives to new users.
	 */
	public static function usual(): string {
		$role = get_option( 'default_role' );

		return is_string( $role ) && wp_roles()->is_role( $role ) ? $role : '';
	}

	/**
	 * The cell for a user's roles. Having none is written out, since a blank cell gives a new user the default role.
	 *
	 * @param array<string> $slugs The roles.
	 */
	public static function cell( array $slugs ): string {
		if ( array() === $slugs ) {
			return wp_roles()->is_role( self::NONE[0] ) ? self::NONE[1] : self::NONE[0];
		}

		return List_Cell::write( array_chunk( $slugs, 1 ) );
	}

	/**
	 * The roles in a cell as `cell()` writes it.
	 *
	 * @return list<string>
	 */
	public static function of( string $cell ): array {
		return self::cell( array() ) === $cell ? array() : array_column( List_Cell::read( $cell, false ), 0 );
	}

	/**
	 * Gives a user exactly the roles of a cell. Capabilities that the user was given outside a role stay.
	 *
	 * @param bool $joins Whether the user is new to this site.
	 * @throws Refusal When the network does not let them join.
	 */
	public static function set( int $id, string $cell, bool $joins ): void {
		$roles = self::of( $cell );
		$first = (string) array_shift( $roles );
		$added = $joins && is_multisite() ? add_user_to_blog( get_current_blog_id(), $id, $first ) : true;
		if ( is_wp_error( $added ) ) {
			throw Refusal::by_core( $added );
		}

		$user = new WP_User( $id );
		$user->set_role( $first );
		foreach ( $roles as $role ) {
			$user->add_role( $role );
		}
	}

	/**
	 * Turns a plan's roles into slugs.
	 *
	 * @param string|null $fallback The cell for a row that gives no role; null for a user who is on the site already.
	 */
	public function normalise( Plan $plan, ?string $fallback ): void {
		$names = array_column( List_Cell::read( $plan->values['roles'] ?? '', false ), 0 );
		if ( array() === $names && null !== $fallback ) {
			$names = self::of( $fallback );
		} elseif ( ! isset( $plan->values['roles'] ) ) {
			return;
		}
		$plan->values['roles'] = self::cell( $this->slugs_of( $plan, $names ) );
	}

	/**
	 * The slugs in a row's cell of roles to add or remove. Adding `none` adds nothing.
	 */
	public function spell( Plan $plan ): string {
		$names = array_column( List_Cell::read( $plan->cells['roles'], false ), 0 );

		return List_Cell::write( array_chunk( $this->slugs_of( $plan, $names ), 1 ) );
	}

	/**
	 * @param list<string> $names Of which an unknown one fails the plan.
	 * @return list<string>
	 */
	private function slugs_of( Plan $plan, array $names ): array {
		$roles = array();
		foreach ( $names as $item ) {
			// Commas separate roles too, unless they are part of a label.
			$parts = null === $this->slug( $item ) ? explode( ',', $item ) : array( $item );
			foreach ( $parts as $name ) {
				$slug = $this->slug( $name );
				if ( null === $slug ) {
					/* translators: 1: The text of a cell, 2: A list of roles. */
					$message = __( '“%1$s” is not a role on this site. Use one of: %2$s.', 'rowferry' );
					$plan->refuse_value( 'unknown_role', 'roles', $message, trim( $name ), implode( ', ', array_keys( self::labels() ) ) );
				} elseif ( '' !== $slug ) {
					$roles[] = $slug;
				}
			}
		}

		return $roles;
	}

	/**
	 * The slug of the role with a name: empty for "no role", null for an unknown name. A slug wins over another role's
	 * label.
	 */
	private function slug( string $name ): ?string {
		if ( null === $this->slugs ) {
			$this->slugs = array_fill_keys( array_merge( self::NONE, array( '' ) ), '' );
			$slugs       = array_map( 'strval', array_keys( self::labels() ) );
			foreach ( array( self::labels(), self::names(), array_combine( $slugs, $slugs ) ) as $names ) {
				foreach ( (array) $names as $slug => $other ) {
					$this->slugs[ Text::comparable( (string) $other ) ] = (string) $slug;
				}
			}
		}

		return wp_roles()->is_role( $name ) ? $name : ( $this->slugs[ Text::comparable( $name ) ] ?? null );
	}

	/** @return array<string, string> Untranslated labels by slug. */
	private static function names(): array {
		$names = array();
		foreach ( wp_roles()->get_names() as $slug => $name ) {
			$names[ $slug ] = Registered::label( $name, $slug );
		}

		return $names;
	}
}
