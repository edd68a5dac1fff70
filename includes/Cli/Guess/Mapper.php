<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Flags;
use Rowferry\Formats\Csv\Table;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Template;
use Rowferry\Recipe\Words;
use Rowferry\Targets\Targets;

/**
 * Makes a mapping from flags.
 *
 * The mapping that the page would propose, changed as the flags say. The counterpart of `import-flags.ts`.
 *
 * @internal
 */
final class Mapper {

	/** Rights, secrets and core's own state, which other tools export beside the data. */
	private const NEVER_CUSTOM = '/(?:capabilities|user.level|session.tokens|activation.key|application.passwords|pass|password|^_edit_lock|^_edit_last|^_thumbnail_id|^_wp_\w+)(?: \(\d+\))?$/iD';

	/** A column's choices, by flag. */
	private const WAYS = array(
		'date-order' => 'dateOrder',
		'separator'  => 'separator',
		'decimal'    => 'decimal',
	);

	private Targets $targets;

	private Table $table;

	private Flags $flags;

	public function __construct( Targets $targets, Table $table, Flags $flags ) {
		$this->targets = $targets;
		$this->table   = $table;
		$this->flags   = $flags;
	}

	/**
	 * Maps the table.
	 *
	 * @throws Refusal When a flag is wrong, or the mapping has a gap.
	 */
	public function mapping( string $file_name ): Mapping {
		$template = $this->flags->text( 'template' );
		$mapping  = null === $template ? $this->guess( $file_name ) : Template::mapping( $template, $this->table->headers, $this->targets, $this->flags->text( 'target' ), $this->flags->text( 'type' ) );
		$this->map_columns( $mapping );
		Gaps::refuse_title( $mapping, $this->table );
		$this->set_options( $mapping );

		foreach ( self::WAYS as $flag => $way ) {
			$value = $this->flags->one_of( $flag, Template::WAYS[ $way ] );
			foreach ( null === $value ? array() : array_keys( $this->table->headers ) as $column ) {
				$mapping->ways[ $column ][ $way ] = (string) $value;
			}
		}

		$mode  = $this->flags->one_of( 'mode', Mapping::MODES );
		$match = $this->flags->text( 'match' );
		if ( null !== $template && null === $match ) {
			$mapping->mode = $mode ?? $mapping->mode;
		} else {
			$column = array_search( $match, $this->table->headers, true );
			$field  = null === $match ? null : $mapping->columns[ false === $column ? -1 : $column ] ?? self::field( $match, $mapping );
			( new Matching( $mapping, $this->table, $this->targets ) )->choose( $field, $mode );
		}
		Gaps::refuse( $mapping, $this->table );

		return $mapping;
	}

	/**
	 * The headers of the columns that no field takes.
	 *
	 * @return array<int, string> By column.
	 */
	public function left_out( Mapping $mapping ): array {
		return Headers::left_out( $this->table->headers, $mapping );
	}

	private function guess( string $file_name ): Mapping {
		// Whoever names a table has no use for a shop's conventions.
		if ( 'table' !== $this->flags->text( 'target' ) ) {
			Other_Tools::refuse( $this->table );
		}
		$mapping = ( new Target_Guess( $this->table, $file_name ) )->mapping( $this->targets, $this->flags );
		Other_Tools::tell_passwords_from_hashes( $mapping, $this->table );
		Headers::restore_key_case( $mapping, $this->table->headers );

		return $mapping;
	}

	private function map_columns( Mapping $mapping ): void {
		$named = array();
		foreach ( $this->flags->all( 'map' ) as $pair ) {
			list( $column, $word ) = $this->split( $pair );
			$named[ $column ]      = true;
			$mapping->set( $column, '' === $word ? null : self::field( $word, $mapping ) );
		}
		if ( null === $this->flags->one_of( 'rest', array( 'meta' ) ) || ! $mapping->has_meta ) {
			return;
		}

		// Before the title's words become custom fields.
		Gaps::refuse_title( $mapping, $this->table );
		foreach ( array_diff_key( $this->left_out( $mapping ), $named ) as $column => $header ) {
			if ( 1 !== preg_match( self::NEVER_CUSTOM, $header ) ) {
				$mapping->set( $column, Headers::as_custom_field( $header ) );
			}
		}
	}

	private function set_options( Mapping $mapping ): void {
		$offered           = array_column( $mapping->target->options(), 'name' );
		$mapping->blanks   = $this->flags->one_of( 'blanks', array( 'keep', 'clear' ) ) ?? $mapping->blanks;
		$mapping->unescape = $mapping->unescape && ! $this->flags->is_set( 'keep-apostrophes' );
		foreach ( Merge_Settings::VALUES as $name => $values ) {
			$mapping->merge[ $name ] = $this->flags->one_of( $name, $values ) ?? $values[0];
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
		throw Refusal::invalid( sprintf( __( '--map takes \'Header=field\', and “%1$s” names none of the file’s headers: %2$s.', 'rowferry' ), $pair, implode( ', ', $headers ) ) );
	}

	/**
	 * The field that a word such as `slug` or `meta:sku` stands for.
	 */
	private static function field( string $word, Mapping $mapping ): string {
		$field = Headers::guess( array( $word ), $mapping )[0] ?? null;
		if ( null === $field ) {
			/* translators: 1: What the user typed, 2: A list of fields. */
			throw Refusal::invalid( sprintf( __( 'There is no field “%1$s”. The fields are: %2$s.', 'rowferry' ), $word, implode( ', ', array_keys( $mapping->fields ) ) . ( $mapping->has_meta ? ', meta:KEY' : '' ) ) );
		}

		return $field;
	}
}
