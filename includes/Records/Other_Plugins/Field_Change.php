<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Other_Plugins;

use Rowferry\Api\Meta_Keys;
use Rowferry\Api\Plan;

/**
 * One field that is about to be written, in the same form for every target. A plugin's rules are asked about this.
 *
 * @internal
 */
final class Field_Change {

	/** The target of the record, such as `posts`, also when the row is one of its custom fields. */
	public string $target;

	/** The post type, taxonomy or table. */
	public string $type;

	/** 0 for a record that does not exist yet. */
	public int $id;

	public string $field;

	/** The key of a custom field, and otherwise null. */
	public ?string $key;

	/** The new cell. */
	public string $value;

	/** The whole row. */
	public Plan $plan;

	/** False for a row of the target `meta`, which writes a custom field without saving its record. */
	public bool $saves_record;

	public function __construct( string $target, Plan $plan, string $field, bool $saves_record ) {
		$this->target       = $target;
		$this->type         = $plan->type;
		$this->id           = null === $plan->record ? 0 : (int) $plan->record->id();
		$this->field        = $field;
		$this->key          = Meta_Keys::of_field( $field );
		$this->value        = $plan->values[ $field ] ?? '';
		$this->plan         = $plan;
		$this->saves_record = $saves_record;
	}

	/**
	 * Whether this is a custom field whose key fits a regular expression in lower case. Plugins search their keys
	 * with SQL, which ignores case, accents and spaces at the end.
	 */
	public function has_key( string $pattern ): bool {
		return null !== $this->key && 1 === preg_match( $pattern, strtolower( remove_accents( rtrim( $this->key ), 'en_US' ) ) );
	}
}
