<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Api\Settings;
use Rowferry\Api\Target;
use Rowferry\Blocks\Block_Converter;
use Rowferry\Recipe\Formula\Header_Index;
use Rowferry\Recipe\Formula\Mistake;
use Rowferry\Recipe\Formula\Parser;
use Rowferry\Recipe\Formula\Placeholder;
use Rowferry\Runtime\Input;

/**
 * Every choice about a file's table, from a template or from WP-CLI's guesser, as in `recipe/mapping.ts`.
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

	/** @var array<string, Field> The fields that the target lists, by name. */
	public array $fields;

	public bool $has_meta;

	/** @var array<int, string> The field of each column that has one. Fixed values and formulas follow the file's last column. */
	public array $columns = array();

	/** @var array<int, array<mixed>> By column, what a template's column has beside its header and field. A fixed value is a `default`. */
	public array $choices = array();

	/** @var list<Input> The filters, each with its `header`, `operator` and `value`. */
	public array $only = array();

	public string $match = '';

	public string $mode = Settings::CREATE;

	public string $blanks = 'keep';

	/** @var array<string, string> Values of the target's options. */
	public array $options = array();

	/** @var array<string, string> The values of `Merge_Settings`. */
	public array $merge = array();

	/** @var array<string, string> `add`, `remove` or `replace`, by field. */
	public array $lists = array();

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
	 * Any custom field is found here. `Settings_Reader` refuses the keys that are off limits.
	 */
	public function field( string $name ): ?Field {
		if ( isset( $this->fields[ $name ] ) || ! $this->has_meta || ! self::is_meta( $name ) ) {
			return $this->fields[ $name ] ?? null;
		}

		return new Field( $name, (string) substr( $name, strlen( self::META ) ), Field::META, array( 'key' => true ) );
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
		$before = $this->columns[ $column ] ?? null;
		if ( $before === $this->match ) {
			$is_key      = null !== $field && ( $this->field( $field )->key ?? false );
			$this->match = $is_key ? $field : '';
			$this->mode  = $is_key ? $this->mode : Settings::CREATE;
		}

		// Replacements, values and rules describe the column. A default and a type describe the field, also under a new name.
		$keeps_rules = null !== $field && null !== $before && ! ( $this->field( $before )->secret ?? false );
		$kept        = $keeps_rules ? array( 'replacements', 'values', 'rules' ) : array( 'replacements', 'values' );
		if ( $keeps_rules && self::is_meta( $field ) && self::is_meta( $before ) ) {
			array_push( $kept, 'default', 'as', 'content' );
		}
		if ( $field === $before ) {
			array_push( $kept, 'content', 'blocks' );
		}
		$this->choices[ $column ] = wp_array_slice_assoc( $this->choices[ $column ] ?? array(), $kept );

		unset( $this->columns[ $column ] );
		if ( null !== $field ) {
			// `Settings_Reader` refuses two columns for one custom field.
			$this->columns            = self::is_meta( $field ) ? $this->columns : array_diff( $this->columns, array( $field ) );
			$this->columns[ $column ] = $field;
			ksort( $this->columns );
		}
	}

	/**
	 * Fills a field from a formula. Whatever has filled it until now loses it. How it is stored, and that rows are matched on it, stays.
	 *
	 * @param int $width The number of the file's columns.
	 */
	public function compute( string $field, string $formula, int $width ): void {
		$column = $this->column_of( $field );
		$before = $this->choices[ $column ?? -1 ] ?? array();
		$kept   = isset( $before['formula'] ) ? $before : array();
		$this->drop_computed( $field, $width );
		if ( null !== $column && $column < $width ) {
			// Plain text is no choice about the field: the formula's own text stays HTML.
			$about_field = 'markdown' === ( $before['content'] ?? null ) ? array( 'as', 'blocks', 'content' ) : array( 'as', 'blocks' );
			$kept        = wp_array_slice_assoc( $before, $about_field );
			// The formula may read that column, with its default and its decimal mark.
			$this->choices[ $column ] = array_diff_key( $before, array_flip( array( 'rules', 'as', 'blocks' ) ) );
			unset( $this->columns[ $column ] );
		}
		$place                   = max( $width - 1, -1, ...array_keys( $this->columns ) ) + 1;
		$this->columns[ $place ] = $field;
		$this->choices[ $place ] = compact( 'formula' ) + $kept;
	}

	/**
	 * Takes away a field's formula or fixed value.
	 */
	public function drop_computed( string $field, int $width ): void {
		foreach ( array_keys( $this->columns, $field, true ) as $place ) {
			if ( $place >= $width ) {
				unset( $this->columns[ $place ], $this->choices[ $place ] );
			}
		}
	}

	/** @return list<int> The places among the columns that a formula fills. */
	public function computed_places(): array {
		$has_formula = fn( int $place ): bool => isset( $this->choices[ $place ]['formula'] );

		return array_values( array_filter( array_keys( $this->columns ), $has_formula ) );
	}

	/**
	 * @param list<string> $headers The file's.
	 * @return list<string|Placeholder> The parts of the formula at a place.
	 * @throws Refusal When it has a mistake.
	 */
	public function formula( int $place, array $headers ): array {
		$formula = ( new Input( $this->choices[ $place ] ) )->text( 'formula' );
		try {
			return Parser::parse( $formula, new Header_Index( $headers ) );
		} catch ( Mistake $mistake ) {
			$field = $this->field( $this->columns[ $place ] );

			throw Refusal::invalid( $mistake->at( $field->label ?? '', $formula, $field->secret ?? false ) );
		}
	}

	/**
	 * @param list<string> $headers The file's.
	 * @return array<int> The columns that formulas read.
	 * @throws Refusal When a formula has a mistake.
	 */
	public function formula_columns( array $headers ): array {
		$columns_at = fn( int $place ): array => Placeholder::columns_in( $this->formula( $place, $headers ) );

		return array_merge( ...array_map( $columns_at, $this->computed_places() ) );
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
	 * The settings as `Settings_Reader` takes them, with only the options that have something to act on.
	 */
	public function settings(): Input {
		$options = array();
		foreach ( $this->target->options() as $option ) {
			$has_field = array() !== preg_grep( '/^' . preg_quote( $option->needs, '/' ) . '/', $this->columns );
			if ( $has_field && '' !== ( $this->options[ $option->name ] ?? '' ) ) {
				$options[ $option->name ] = $this->options[ $option->name ];
			}
		}

		$content    = $this->choices[ $this->column_of( Block_Converter::FIELD ) ?? -1 ] ?? array();
		$references = array();
		foreach ( $this->columns as $column => $field ) {
			if ( in_array( $this->choices[ $column ]['as'] ?? null, Typed_Cell::REFERENCES, true ) ) {
				$references[ $field ] = $this->choices[ $column ]['as'];
			}
		}

		return new Input(
			array(
				'target'     => $this->target->name(),
				'type'       => $this->type,
				'fields'     => $this->columns,
				'match'      => $this->match,
				'mode'       => $this->mode,
				'blanks'     => $this->blanks,
				'lists'      => array_intersect_key( $this->lists, array_flip( $this->columns ) ),
				'references' => $references,
				'computed'   => wp_array_slice_assoc( $this->columns, $this->computed_places() ),
				'blocks'     => $content['blocks'] ?? false,
				'options'    => $options,
			) + $this->merge
		);
	}
}
