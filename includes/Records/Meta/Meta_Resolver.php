<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Meta;

use JsonException;
use Rowferry\Api\Field;
use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;
use Rowferry\Cells\Meta_Cell;
use Rowferry\Cells\Value_Check;
use Rowferry\Records\Removed_Markup;
use Rowferry\Runtime\Temporary_Hooks;
use Rowferry\Runtime\Text;

/**
 * Works out what a record's custom fields would hold, and whether the user may write them.
 *
 * @internal
 */
final class Meta_Resolver {

	public const OPT_IN = 'protected_meta';

	/** A longer cell is no key, and is not decoded before the planner has checked its size. */
	private const KEY_BYTES = 64 * KB_IN_BYTES;

	private Meta_Keys $keys;

	private bool $opted_in;

	public function __construct( Meta_Keys $keys, bool $opted_in ) {
		$this->keys     = $keys;
		$this->opted_in = $opted_in;
	}

	/** @return list<Field> The opt-in for protected keys, which only an administrator has. */
	public static function options(): array {
		$traits = array(
			// Which keys are protected is up to `is_protected_meta()`, so the name does not tell.
			'needs' => Meta_Keys::PREFIX,
			'help'  => __( 'Their names start with an underscore, or a plugin protects them. Plugins keep their own data in them, and may not expect changes.', 'rowferry' ),
		);

		$message = __( 'Write protected custom fields', 'rowferry' );

		return current_user_can( 'manage_options' ) ? array( new Field( self::OPT_IN, $message, Field::BOOLEAN, $traits ) ) : array();
	}

	/**
	 * Core stores meta unfiltered, which would let a file carry markup past a user's rights.
	 *
	 * @param mixed $value A decoded cell.
	 * @return mixed
	 */
	public static function filtered( $value ) {
		if ( ! has_filter( 'content_save_pre', 'wp_filter_post_kses' ) ) {
			return $value;
		}

		$filter = static fn( $item ) => is_string( $item ) && false !== strpos( $item, '<' ) ? wp_kses_post( $item ) : $item;

		return map_deep( $value, $filter );
	}

	/**
	 * Turns a plan's meta cells into what would be read back.
	 */
	public function normalise( Plan $plan ): void {
		foreach ( Meta_Keys::among( $plan->cells ) as $key => $cell ) {
			if ( '' !== $cell ) {
				$this->refuse_unreadable( $plan, Meta_Keys::PREFIX . $key, $key, $plan->type );
			}
		}

		$table = Meta_Rows::table( $this->keys->kind );
		foreach ( Meta_Keys::among( $plan->values ) as $key => $cell ) {
			$field  = Meta_Keys::PREFIX . $key;
			$values = Meta_Cell::read( $cell );
			$stored = array();
			foreach ( $values as $value ) {
				$stored[] = $this->saved( $key, $value, $plan->type );
			}
			$plan->values[ $field ] = Meta_Cell::write( $stored ) ?? $cell;

			$text       = implode( '', $stored );
			$is_altered = array_map( array( Meta_Cell::class, 'pack' ), $values ) !== $stored;
			$unstorable = Value_Check::of_charset( $field, $key . $text, $table, 'meta_value' );
			if ( null !== $unstorable ) {
				$plan->report( $unstorable );
			} elseif ( is_string( $values[0] ?? null ) && Removed_Markup::warn_if_emptied( $plan, $field, $values[0], $text ) ) {
				continue;
			} elseif ( $is_altered && $plan->before( $field ) !== $plan->values[ $field ] ) {
				/* translators: %s: The value that will be stored. */
				$plan->warn( 'filtered', $field, __( 'WordPress will store this as “%s”.', 'rowferry' ), $plan->values[ $field ] );
			}
		}
	}

	/**
	 * What a row would store in the field that it is matched on. Another kind of field gives its cell back.
	 */
	public function saved_key( Plan $plan, string $field, string $cell ): string {
		$key = Meta_Keys::of_field( $field );
		if ( null === $key || strlen( $cell ) > self::KEY_BYTES ) {
			return $cell;
		}
		try {
			$values = Meta_Cell::read( $cell );
		} catch ( JsonException $error ) {
			// The planner says what is wrong with it.
			return $cell;
		}
		if ( count( $values ) > 1 ) {
			/* translators: %s: The text of a cell. */
			$message = __( '“%s” is several values, and a key has to be one. Match on another field.', 'rowferry' );
			$plan->fail( 'invalid_key', $field, $message, $cell );
		}

		return $this->saved( $key, $values[0] ?? '', $plan->type );
	}

	/**
	 * Refuses a key that the user may neither read nor write, whatever its cell holds. If an unchanged cell passed, they
	 * could try values until one does.
	 *
	 * @param string $field Where the problem is shown.
	 * @param string $type  The record's.
	 */
	public function refuse_unreadable( Plan $plan, string $field, string $key, string $type ): void {
		if ( $this->keys->is_protected( $key ) && ! current_user_can( 'manage_options' ) && ! $this->has_own_rule( $key, $type ) ) {
			self::refuse_protected( $plan, $field, $key );
		}
	}

	/** @param Meta_Rows|null $stored The record's custom fields, if it exists. */
	public function authorise( Plan $plan, ?Meta_Rows $stored ): void {
		foreach ( Meta_Keys::among( $plan->values ) as $key => $cell ) {
			$field = Meta_Keys::PREFIX . $key;
			if ( $this->keys->is_protected( $key ) && ! $this->opted_in && ! $this->has_own_rule( $key, $plan->type ) ) {
				self::refuse_protected( $plan, $field, $key );
			} elseif ( ! $this->may_write( $key, $plan->type, null === $plan->record ? 0 : (int) $plan->record->id() ) ) {
				$plan->fail( 'forbidden', $field, self::forbidden_message(), $key );
			} elseif ( null !== $stored && null === $stored->cell( $key ) ) {
				/* translators: %s: The key of a custom field. */
				$message = __( '“%s” holds a PHP object or binary data, which a file cannot replace. Leave the cell blank.', 'rowferry' );
				$plan->fail( 'opaque_meta', $field, $message, $key );
			} elseif ( null !== $stored && array() === $stored->raw( $key ) ) {
				$is_similar = static fn( string $other ): bool => Text::comparable( $other ) === Text::comparable( $key );
				foreach ( array_filter( $stored->keys(), $is_similar ) as $other ) {
					/* translators: 1: The key of a custom field, 2: A key that differs in letter case. */
					$message = __( '“%1$s” will be a second custom field beside “%2$s”. To change that one, use its exact name.', 'rowferry' );
					$plan->warn( 'similar_meta', $field, $message, $key, $other );
				}
			}
		}
	}

	/**
	 * Asks the key's own authorisation, if it has one. Otherwise whoever may edit the record may write it.
	 *
	 * @param int $id 0 for a record that does not exist yet. The writer asks again once it does.
	 */
	public function may_write( string $key, string $type, int $id ): bool {
		$kind = $this->keys->kind;
		if ( ! $this->has_own_rule( $key, $type ) ) {
			return true;
		}
		if ( $id > 0 ) {
			return current_user_can( "edit_{$kind}_meta", $id, $key );
		}

		// Most rules ask whether the user may edit the record, as its creator will.
		$as_creator = static function ( $caps, $cap, $user, $args ) use ( $kind ) {
			return "edit_{$kind}" === $cap && is_array( $args ) && 0 === ( $args[0] ?? null ) ? array( 'exist' ) : $caps;
		};

		$hook = "auth_{$kind}_meta_{$key}";
		$hook = has_filter( "{$hook}_for_{$type}" ) ? "{$hook}_for_{$type}" : $hook;
		$args = array( ! $this->keys->is_protected( $key ), $key, 0, get_current_user_id(), "edit_{$kind}_meta", array() );
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- Core's hook.
		$ask = static fn(): bool => (bool) apply_filters( $hook, ...$args );

		return ( new Temporary_Hooks() )->add( 'map_meta_cap', $as_creator, PHP_INT_MAX, 4 )->around( $ask );
	}

	/** A format that takes the key. */
	public static function forbidden_message(): string {
		/* translators: %s: The key of a custom field. */
		return __( 'You are not allowed to write the custom field “%s”.', 'rowferry' );
	}

	/**
	 * The `meta_value` that a value becomes.
	 *
	 * @param mixed $value A decoded cell.
	 */
	private function saved( string $key, $value, string $type ): string {
		return Meta_Cell::pack( sanitize_meta( $key, self::filtered( $value ), $this->keys->kind, $type ) );
	}

	private static function refuse_protected( Plan $plan, string $field, string $key ): void {
		/* translators: %s: The key of a custom field. */
		$message = __( '“%s” is a protected custom field. An administrator can choose “Write protected custom fields”.', 'rowferry' );
		$plan->fail( 'protected_meta', $field, $message, $key );
	}

	private function has_own_rule( string $key, string $type ): bool {
		$hook = "auth_{$this->keys->kind}_meta_{$key}";

		return has_filter( $hook ) || has_filter( "{$hook}_for_{$type}" );
	}
}
