<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Other_Plugins;

use Rowferry\Api\Plan;
use Rowferry\Api\Record;
use Rowferry\Records\Registered;

/**
 * Refuses changes to data that only another plugin can write correctly. It looks only at the values that differ from the
 * record's, so an unchanged cell always passes.
 *
 * @internal
 */
final class Change_Check {

	public const CODE = 'kept_by_plugin';

	/** @var array<Plugin_Rules> Of the active plugins. */
	private array $rules;

	private string $target;

	private bool $saves_record;

	/**
	 * @param string $target       The name of the records' target, such as `posts`.
	 * @param bool   $saves_record See Field_Change.
	 */
	public function __construct( string $target, bool $saves_record = true ) {
		$this->rules        = Plugin_Rules::active();
		$this->target       = $target;
		$this->saves_record = $saves_record;
	}

	/**
	 * The check for rows of the target `meta`. It takes each row as a plan for the record that owns the custom field.
	 *
	 * @param string $kind `post`, `user`, `term` or `comment`.
	 */
	public static function for_entries( string $kind ): self {
		return new self( "{$kind}s", false );
	}

	/**
	 * Fails a plan for each distinct reason.
	 */
	public function check( Plan $plan ): void {
		$reasons = $this->reasons( $plan );
		$this->check_internal_taxonomies( $plan, $reasons );
		foreach ( array_unique( $reasons ) as $field => $reason ) {
			$plan->fail( self::CODE, (string) $field, $reason );
		}
	}

	/**
	 * Why some fields of a record cannot be changed, whatever the new values are.
	 *
	 * @param list<string> $fields Their names.
	 */
	public function reason_against( Record $record, array $fields ): ?string {
		$plan         = new Plan( 0, $record->type(), array() );
		$plan->record = $record;
		$plan->values = array_fill_keys( $fields, '' );

		return array_values( $this->reasons( $plan ) )[0] ?? null;
	}

	/**
	 * Whether a plugin refuses a new record of a type, whatever its fields are.
	 */
	public function refuses_type( string $type ): bool {
		$plan         = new Plan( 0, $type, array() );
		$plan->values = array( 'ID' => '' );

		return array() !== $this->reasons( $plan );
	}

	/** @return array<string> The first plugin's reason against each field. */
	private function reasons( Plan $plan ): array {
		$reasons = array();
		foreach ( $this->rules as $rules ) {
			foreach ( array_keys( $plan->values ) as $field ) {
				$change              = new Field_Change( $this->target, $plan, (string) $field, $this->saves_record );
				$reasons[ $field ] ??= $rules->refuse_change( $change );
			}
		}

		return array_filter( $reasons, 'is_string' );
	}

	/**
	 * The terms of an internal taxonomy may be assigned, but neither created nor changed.
	 *
	 * @param array<string> $reasons The plugins' own reasons, by field. They are more exact, so those fields are skipped.
	 */
	private function check_internal_taxonomies( Plan $plan, array $reasons ): void {
		if ( 'terms' === $this->target && $this->saves_record && Registered::is_internal_taxonomy( $plan->type ) ) {
			/* translators: %s: The name of a taxonomy. */
			$message = __( 'Another plugin keeps the taxonomy “%s” for itself. Create and change its terms in that plugin.', 'rowferry' );
			$plan->fail( self::CODE, '', $message, $plan->type );
		}

		foreach ( array_diff_key( $plan->additions, $reasons ) as $field => $terms ) {
			$taxonomy = 0 === strpos( $field, 'tax:' ) ? (string) substr( $field, 4 ) : '';
			if ( Registered::is_internal_taxonomy( $taxonomy ) ) {
				/* translators: 1: The name of a taxonomy, 2: A list of terms. */
				$message = __( 'Another plugin keeps the taxonomy “%1$s” for itself, so “%2$s” cannot be added to it. Leave the column out.', 'rowferry' );
				$plan->fail( self::CODE, $field, $message, $taxonomy, $terms );
			}
		}
	}
}
