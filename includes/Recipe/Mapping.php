<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Runtime\Input;

/**
 * What a command has decided about a file.
 *
 * The counterpart of `mapping.ts`.
 *
 * @internal
 */
final class Mapping {

	public const META = 'meta:';

	public const OWN_ID = 'ID';

	public const SOURCE_ID = 'source_id';

	public const MODES = array( Settings::CREATE, Settings::UPDATE, Settings::UPSERT );

	public Target $target;

	public string $type;

	/**
	 * The fields that the target lists, by name.
	 *
	 * @var array<string, Field>
	 */
	public array $fields;

	public bool $has_meta;

	/**
	 * The field of each column that has one. A fixed value is the default of a column beyond the file's last.
	 *
	 * @var array<int, string>
	 */
	public array $columns = array();

	/**
	 * A column's `dateOrder`, `separator`, `decimal` and `default`, where they were chosen.
	 *
	 * @var array<int, array<string, string>>
	 */
	public array $ways = array();

	public string $match = '';

	public string $mode = Settings::CREATE;

	public string $blanks = 'keep';

	/**
	 * Values of the target's options.
	 *
	 * @var array<string, string>
	 */
	public array $options = array();

	/**
	 * The values of `Merge_Settings`.
	 *
	 * @var array<string, string>
	 */
	public array $merge = array();

	/** Whether formula guards come off. */
	public bool $unescape = true;

	private function __construct() {}

	public static function blank( Target $target, string $type ): self {
		$fields            = $target->fields( $type );
		$mapping           = new self();
		$mapping->target   = $target;
		$mapping->type     = $type;
		$mapping->fields   = array_column( $fields->all(), null, 'name' );
		$mapping->has_meta = null !== $fields->meta;

		return $mapping;
	}

	public static function is_meta( string $name ): bool {
		return 0 === strpos( $name, self::META );
	}

	/**
	 * Whether a custom field is off limits is for Settings to say.
	 */
	public function field( string $name ): ?Field {
		return $this->fields[ $name ] ?? ( $this->has_meta && self::is_meta( $name ) ? new Field( $name, (string) substr( $name, strlen( self::META ) ), Field::META, array( 'key' => true ) ) : null );
	}

	public function column_of( string $field ): ?int {
		$column = array_search( $field, $this->columns, true );

		return false === $column ? null : $column;
	}

	public function has( string $field ): bool {
		return null !== $this->column_of( $field );
	}

	/**
	 * Gives a column a field, which any other column loses. The match follows a column whose field changes.
	 */
	public function set( int $column, ?string $field ): void {
		if ( ( $this->columns[ $column ] ?? null ) === $this->match ) {
			$is_key      = null !== $field && ( $this->field( $field )->key ?? false );
			$this->match = $is_key ? $field : '';
			$this->mode  = $is_key ? $this->mode : Settings::CREATE;
		}
		unset( $this->columns[ $column ], $this->ways[ $column ] );
		if ( null !== $field ) {
			// Two columns for one custom field are for Settings to refuse.
			$this->columns            = self::is_meta( $field ) ? $this->columns : array_diff( $this->columns, array( $field ) );
			$this->columns[ $column ] = $field;
			ksort( $this->columns );
		}
	}

	/**
	 * The fields that a new record cannot do without, and that no column fills.
	 *
	 * @return array<Field>
	 */
	public function missing(): array {
		return array_filter( $this->fields, fn( Field $field ): bool => $field->required && ! $this->has( $field->name ) );
	}

	/**
	 * As Settings reads them, with only the options that have something to act on.
	 */
	public function settings(): Input {
		$options = array();
		foreach ( $this->target->options() as $option ) {
			if ( '' !== ( $this->options[ $option->name ] ?? '' ) && array() !== preg_grep( '/^' . preg_quote( $option->needs, '/' ) . '/', $this->columns ) ) {
				$options[ $option->name ] = $this->options[ $option->name ];
			}
		}
		ksort( $this->columns );

		return new Input(
			array(
				'target'  => $this->target->name(),
				'type'    => $this->type,
				'fields'  => $this->columns,
				'match'   => $this->match,
				'mode'    => $this->mode,
				'blanks'  => $this->blanks,
				'options' => $options,
			) + $this->merge
		);
	}
}
