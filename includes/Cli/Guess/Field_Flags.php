<?php

declare( strict_types = 1 );

namespace Rowferry\Cli\Guess;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Cli\Terminal\Terminal;
use Rowferry\Formats\Csv\Table;
use Rowferry\Recipe\Formula\Placeholder;
use Rowferry\Recipe\Formula\Syntax;
use Rowferry\Recipe\Mapping;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Runtime\Text;

/**
 * Applies `--map` and `--set`, as `field-flags.ts` does.
 *
 * @internal
 */
final class Field_Flags {

	/** Whoever knows the steps from Liquid writes a column as it does there. */
	private const LIQUID_COLUMN = '/\{\{ *(\p{L}[^{}":|]*(?:\|[^{}]*)?)\}\}/u';

	private Mapping $mapping;

	/** @var list<string> */
	private array $headers;

	/** @var array<int, true> The columns that `--map` has named. */
	public array $named = array();

	/** @var array<string, array<int, int>> By field, the columns that `--map` has given it. */
	private array $feeders = array();

	/** @var array<string, true> The fields that `--set` has named. */
	private array $set = array();

	/** @param list<string> $headers The file's. */
	public function __construct( Mapping $mapping, array $headers ) {
		$this->mapping = $mapping;
		$this->headers = $headers;
	}

	/**
	 * A column that is named twice feeds both fields, and columns that are given one list are joined.
	 */
	public function map( int $column, ?string $field ): void {
		$own                    = isset( $this->named[ $column ] ) ? $this->mapping->columns[ $column ] ?? null : null;
		$this->named[ $column ] = true;
		if ( null === $field ) {
			$this->feeders = array_map( static fn( array $columns ): array => array_diff( $columns, array( $column ) ), $this->feeders );
			$this->mapping->set( $column, null );

			return;
		}

		$is_list = in_array( $this->mapping->field( $field )->type ?? '', array( Field::NAMES, Field::PATHS ), true );
		$columns = ( $is_list ? $this->feeders[ $field ] ?? array() : array() ) + array( $column => $column );

		$this->feeders[ $field ] = $columns;
		if ( 1 === count( $columns ) && ( $own ?? $field ) === $field ) {
			$this->mapping->drop_computed( $field, count( $this->headers ) );
			$this->mapping->set( $column, $field );

			return;
		}
		if ( null === $own ) {
			$this->mapping->set( $column, null );
		}
		// A column that is mapped to content is HTML there, whether as its first field or its second.
		if ( Syntax::is_html_field( $this->mapping->target->name(), $field ) ) {
			$this->mapping->choices[ $column ]['content'] ??= 'html';
		}
		$placeholders = array_map( fn( int $each ): string => Placeholder::write( $this->headers[ $each ] ), $columns );
		$this->mapping->compute( $field, implode( '|', $placeholders ), count( $this->headers ) );
	}

	/**
	 * The pipes that join columns would keep the survey from looking for the cells' separator.
	 *
	 * @throws Refusal When the first cells of joined columns have commas or semicolons, and no pipe.
	 */
	public function refuse_unclear_lists( Table $table ): void {
		foreach ( array_diff_key( $this->feeders, $this->set ) as $columns ) {
			if ( count( $columns ) < 2 ) {
				continue;
			}
			$found = array();
			foreach ( $columns as $column ) {
				foreach ( $table->examples( $column ) as $cell ) {
					$found += array_fill_keys( Lists::separators_in( $cell ), array( $this->headers[ $column ], $cell ) );
				}
			}
			if ( array() !== $found && ! isset( $found['|'] ) ) {
				throw Survey::unclear_list( ...reset( $found ) );
			}
		}
	}

	/**
	 * A formula outweighs a column, a fixed value and a template's formula for its field.
	 *
	 * @param callable(string): string $to_field Gives the field that the word before the equals sign stands for.
	 * @throws Refusal When it names no field, or one that has a formula already.
	 */
	public function set( string $pair, callable $to_field ): void {
		list( $word, $formula ) = explode( '=', Text::valid( $pair ), 2 ) + array( 1 => '' );
		if ( false === strpos( $pair, '=' ) || '' === trim( $word ) ) {
			throw Refusal::invalid( __( '--set takes \'field=formula\', as in --set=\'post_title={Name} in {Town}\'.', 'rowferry' ) );
		}
		$field = $to_field( trim( $word ) );
		if ( isset( $this->set[ $field ] ) ) {
			/* translators: %s: The name of a field. */
			$message = __( '--set names %s twice. Give it one formula; for a list, join the columns as in {A}|{B}.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $field ) );
		}
		if ( 1 === preg_match( self::LIQUID_COLUMN, $formula, $doubled ) ) {
			/* translators: 1: A part of a formula, such as {{ Town }}, 2: The same in single braces. */
			$notice = __( 'In --set, %1$s is text in braces. To put in a column, write %2$s.', 'rowferry' );
			Terminal::tell( sprintf( $notice, $doubled[0], '{' . trim( $doubled[1] ) . '}' ) );
		}
		$this->set[ $field ] = true;
		$this->mapping->compute( $field, $formula, count( $this->headers ) );
	}
}
