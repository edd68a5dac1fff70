<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Formats\Csv\Table;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Template;
use Rowferry\Recipe\Values\Data;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Words;
use Rowferry\Targets\Targets;

/**
 * Makes a mapping from flags.
 *
 * The mapping that the page would propose, changed as the flags say. The counterpart of `import-flags.ts`.
 *
 * @internal
 */
final class Mapper {

	/** For each flag that says how columns are read, the template's key and its values. */
	private const READINGS = array(
		'date-order' => array( 'dateOrder', Dates::ORDERS ),
		'separator'  => array( 'separator', array( '|', ',', ';' ) ),
		'decimal'    => array( 'decimal', array( '.', ',' ) ),
	);

	private Targets $targets;

	private Table $table;

	private Flags $flags;

	public function __construct( Targets $targets, Table $table, Flags $flags ) {
		$this->targets = $targets;
		$this->table   = $table;
		$this->flags   = $flags;
	}

	/** @throws Refusal When a flag is wrong, or the mapping has a gap. */
	public function mapping( string $file_name, ?Template $template ): Mapping {
		$headers = $this->table->headers;
		$mapping = null === $template
			? $this->guess( $file_name )
			: $template->mapping( $headers, $this->targets, $this->flags->text( 'target' ), $this->flags->text( 'type' ) );
		$unknown = null === $template ? array() : $template->unknown_names( $mapping );
		if ( array() !== $unknown ) {
			/* translators: %s: A list of names. */
			$warning = __( 'The template names fields or options that this site does not have: %s. They cannot be used.', 'rowferry' );
			Terminal::error( sprintf( $warning, implode( ', ', $unknown ) ) );
		}
		$named   = $this->map_columns( $mapping );
		$shaping = new Shaping_Flags( $mapping, $headers );
		array_map( array( $shaping, 'only' ), $this->flags->all( 'only' ) );
		if ( array() !== $this->flags->all( 'values' ) ) {
			$shaping->values( $this->flags->all( 'values' ) );
			$shaping->map_tables( $named );
		}
		// Before a title's words can become custom fields. A template has found its own headers.
		if ( null === $template ) {
			Gaps::refuse_title( $mapping, $this->table );
		}
		$this->map_rest( $mapping, $named );
		foreach ( $this->flags->all( 'as' ) as $pair ) {
			$shaping->store_as( $pair, fn( string $word ): string => $this->field_of( $word, $mapping ) );
		}
		Content_Flags::apply( $this->flags, $mapping, $headers );
		$this->set_options( $mapping );
		List_Flags::apply( $this->flags->all( 'lists' ), $mapping, fn( string $word ): string => $this->field_of( $word, $mapping ) );

		foreach ( self::READINGS as $flag => list( $key, $values ) ) {
			$value = $this->flags->one_of( $flag, $values );
			if ( null !== $value ) {
				foreach ( array( ...array_keys( $headers ), ...$mapping->computed_places() ) as $column ) {
					$mapping->choices[ $column ][ $key ] = $value;
				}
			}
		}

		$mode  = $this->flags->one_of( 'mode', Mapping::MODES );
		$match = $this->flags->text( 'match' );
		if ( null !== $template && null === $match ) {
			$mapping->mode = $mode ?? $mapping->mode;
		} else {
			$field = null === $match ? null : $this->field_of( $match, $mapping );
			( new Matching( $mapping, $this->table, $this->targets ) )->choose( $field, $mode );
		}
		Gaps::refuse( $mapping, $this->table );

		return $mapping;
	}

	private function guess( string $file_name ): Mapping {
		// Whoever names a table has no use for a shop's conventions.
		if ( 'table' !== $this->flags->text( 'target' ) ) {
			Other_Tools::refuse( $this->table );
		}
		$mapping = ( new Target_Guess( $this->table, $file_name ) )->mapping( $this->targets, $this->flags );
		Other_Tools::tell_passwords_from_hashes( $mapping, $this->table );
		foreach ( Headers::restore_key_case( $mapping, $this->table->headers ) as $column => $key ) {
			/* translators: 1: A column's header, 2: The key of a custom field. */
			$notice = __( '“%1$s” is taken for the custom field “%2$s”, in that letter case. (--map)', 'rowferry' );
			Terminal::tell( sprintf( $notice, $this->table->headers[ $column ], $key ) );
		}

		return $mapping;
	}

	/** @return array<int, true> The columns that `--map` names. */
	private function map_columns( Mapping $mapping ): array {
		$fields = new Field_Flags( $mapping, $this->table->headers );
		foreach ( $this->flags->all( 'map' ) as $pair ) {
			list( $column, $word ) = $this->split( $pair );
			$fields->map( $column, '' === $word ? null : self::field( $word, $mapping ) );
		}
		foreach ( $this->flags->all( 'set' ) as $pair ) {
			$fields->set( $pair, static fn( string $word ): string => self::field( $word, $mapping ) );
		}
		if ( null === $this->flags->text( 'separator' ) ) {
			$fields->refuse_unclear_lists( $this->table );
		}

		return $fields->named;
	}

	/** @param array<int, true> $named The columns that stay as `--map` has left them. */
	private function map_rest( Mapping $mapping, array $named ): void {
		if ( null === $this->flags->one_of( 'rest', array( 'meta' ) ) || ! $mapping->has_meta ) {
			return;
		}
		// Rights, secrets and core's own state, which other tools export beside the data.
		$never_custom = '/(?:' . implode( '|', Data::file( 'words' )->texts( 'neverCustomFields' ) ) . ')(?: \(\d+\))?$/iD';
		foreach ( array_diff_key( Headers::left_out( $this->table->headers, $mapping ), $named ) as $column => $header ) {
			if ( 1 !== preg_match( $never_custom, $header ) ) {
				$mapping->set( $column, Headers::as_custom_field( $header ) );
			}
		}
	}

	/**
	 * @param string $word A header of the file, or a word for a field.
	 * @throws Refusal When it stands for no field.
	 */
	private function field_of( string $word, Mapping $mapping ): string {
		$column = array_search( $word, $this->table->headers, true );
		if ( false === $column ) {
			return self::field( $word, $mapping );
		}

		$field = $mapping->columns[ $column ] ?? Headers::guess( array( $word ), $mapping )[0] ?? null;
		if ( null === $field ) {
			/* translators: %s: A column's header. */
			$message = __(
				'The column “%s” has no field of its own. Give it one with --map, or name the field that its formula or list fills.',
				'rowferry'
			);

			throw Refusal::invalid( sprintf( $message, $word ) );
		}

		return $field;
	}

	private function set_options( Mapping $mapping ): void {
		$offered           = array_column( $mapping->target->options(), 'name' );
		$mapping->blanks   = $this->flags->one_of( 'blanks', array( 'keep', 'clear' ) ) ?? $mapping->blanks;
		$mapping->unescape = $mapping->unescape && ! $this->flags->is_set( 'keep-apostrophes' );
		foreach ( Merge_Settings::VALUES as $name => $values ) {
			$mapping->merge[ $name ] = $this->flags->one_of( $name, $values ) ?? $mapping->merge[ $name ] ?? $values[0];
		}

		// The other targets have only one way of writing.
		if ( $this->flags->is_set( 'fast' ) && in_array( 'fast', $offered, true ) ) {
			$mapping->options['fast'] = '1';
		}
		foreach ( $this->flags->all( 'option' ) as $pair ) {
			list( $name, $value ) = explode( '=', $pair, 2 ) + array( 1 => '1' );
			if ( ! in_array( $name, $offered, true ) ) {
				throw Flags::not_among( 'option', $name, $offered );
			}
			$mapping->options[ $name ] = $value;
		}
	}

	/**
	 * A header and a custom field's key may both contain an equals sign.
	 *
	 * @return array{int, string} The column, and the word for its field.
	 */
	private function split( string $pair ): array {
		$headers = $this->table->headers;
		// As typed first, since folding drops the equals sign at the end of a header.
		foreach ( array( 'trim', array( Words::class, 'fold' ) ) as $form ) {
			foreach ( array_keys( str_split( $pair ), '=', true ) as $at ) {
				$column = array_search( $form( substr( $pair, 0, $at ) ), array_map( $form, $headers ), true );
				if ( false !== $column ) {
					return array( $column, trim( (string) substr( $pair, $at + 1 ) ) );
				}
			}
		}

		/* translators: 1: What the user typed, 2: A list of column headers. */
		$message = __( '--map takes \'Header=field\', and “%1$s” names none of the file’s headers: %2$s.', 'rowferry' );

		throw Refusal::invalid( sprintf( $message, $pair, implode( ', ', $headers ) ) );
	}

	/**
	 * The field that a word such as `slug` or `meta:sku` stands for.
	 */
	public static function field( string $word, Mapping $mapping ): string {
		$field = Headers::guess( array( $word ), $mapping )[0] ?? null;
		if ( null === $field ) {
			$fields = implode( ', ', array_keys( $mapping->fields ) ) . ( $mapping->has_meta ? ', meta:KEY' : '' );

			/* translators: 1: What the user typed, 2: A list of fields. */
			throw Refusal::invalid( sprintf( __( 'There is no field “%1$s”. The fields are: %2$s.', 'rowferry' ), $word, $fields ) );
		}

		return $field;
	}
}
