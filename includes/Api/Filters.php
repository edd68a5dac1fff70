<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use DateTimeImmutable;
use DateTimeZone;
use Rowferry\Database\Charset;
use Rowferry\Database\Sql;
use Rowferry\Runtime\Text;

/**
 * Which records an export has.
 *
 * The values of a reader's filters, and the SQL for the kinds of filter that several readers share.
 *
 * @since 0.1.0
 */
final class Filters {

	/** @var array<string, string> By name, without the blank ones. */
	private array $values = array();

	private function __construct() {}

	/**
	 * Checks values against the filters that a reader offers.
	 *
	 * @param array<string, string> $values  By name.
	 * @param list<Field>           $offered From the reader.
	 * @throws Refusal When there is no such filter, or it cannot have that value.
	 */
	public static function from( array $values, array $offered ): self {
		$offered = array_column( $offered, null, 'name' );
		$filters = new self();

		foreach ( array_filter( $values, static fn( string $value ): bool => '' !== trim( $value ) ) as $name => $value ) {
			if ( ! isset( $offered[ $name ] ) ) {
				/* translators: 1: The name of a filter, 2: A list of names. */
				$message = __( 'There is no filter “%1$s” here. Use one of: %2$s.', 'rowferry' );
				$names   = implode( ', ', array_keys( $offered ) );
				throw new Refusal( 'unknown_filter', sprintf( $message, Text::brief( (string) $name ), $names ) );
			}
			$filters->values[ $name ] = $value;
			$filters->check( $offered[ $name ] );
		}
		if ( ! $filters->has( 'key' ) && $filters->has( 'value' ) ) {
			throw Refusal::invalid( __( 'The condition has a value, but names no field to compare it with.', 'rowferry' ) );
		}

		return $filters;
	}

	public static function search_field(): Field {
		return new Field( 'search', __( 'Search', 'rowferry' ) );
	}

	/**
	 * The two ends of a range of dates.
	 *
	 * @return list<Field>
	 */
	public static function date_fields( string $from_label ): array {
		return array( new Field( 'from', $from_label, Field::DATE ), new Field( 'to', __( 'Until', 'rowferry' ), Field::DATE ) );
	}

	/**
	 * Joins conditions, leaving out the empty ones.
	 */
	public static function all_of( string ...$conditions ): string {
		return implode( ' AND ', array_filter( $conditions ) );
	}

	public function has( string $name ): bool {
		return isset( $this->values[ $name ] );
	}

	public function text( string $name ): string {
		return $this->values[ $name ] ?? '';
	}

	/**
	 * The values of a filter that takes several, separated by commas.
	 *
	 * @return list<string>
	 */
	public function any_of( string $name ): array {
		return $this->has( $name ) ? array_map( 'trim', explode( ',', $this->values[ $name ] ) ) : array();
	}

	/**
	 * The condition for `from` and `to`, both of which count as inside.
	 */
	public function dates( string $column ): string {
		return self::all_of(
			$this->has( 'from' ) ? $column . Sql::prepare( ' >= %s', (string) $this->date_and_time( 'from' ) ) : '',
			$this->has( 'to' ) ? $column . Sql::prepare( ' <= %s', (string) $this->date_and_time( 'to' ) ) : ''
		);
	}

	/**
	 * The condition for `search`. As on the Posts screen, each word or "quoted phrase" has to be in one of the
	 * columns, and one with a minus before it in none.
	 */
	public function search( string ...$columns ): string {
		return $this->search_in( array_fill_keys( $columns, 'binary' ) );
	}

	/**
	 * The same, for columns that may lack some of the characters that are searched for.
	 *
	 * @internal
	 *
	 * @param array<string, string> $columns Their character sets, by their SQL.
	 */
	public function search_in( array $columns ): string {
		preg_match_all( '/(-?)(?:"([^"]+)"|([^ \t\r\n]+))/', $this->text( 'search' ), $words, PREG_SET_ORDER );

		$conditions = array();
		foreach ( $words as $word ) {
			$text  = $word[3] ?? $word[2] ?? '';
			$like  = Sql::prepare( ' LIKE %s', '%' . Sql::db()->esc_like( $text ) . '%' );
			$found = array();
			foreach ( $columns as $column => $charset ) {
				$found[] = Charset::holds( $charset, $text ) ? "COALESCE({$column}, ''){$like}" : '1 = 0';
			}
			$conditions[] = ( '' === $word[1] ? '' : 'NOT ' ) . '(' . implode( ' OR ', $found ) . ')';
		}

		return self::all_of( ...$conditions );
	}

	private function check( Field $field ): void {
		$value = $this->text( $field->name );
		if ( Field::DATE === $field->type && null === $this->date_and_time( $field->name ) ) {
			/* translators: 1: The name of a filter, 2: Its value, 3: A sample date. */
			$message = __( '%1$s: “%2$s” is not a date. Write it as %3$s.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, $field->label, Text::brief( $value ), '2025-09-01' ) );
		}
		if ( Field::CHOICE !== $field->type || isset( $field->choices[ $value ] ) ) {
			return;
		}
		$choices = array_keys( $field->choices );
		if ( array() !== array_diff( $this->any_of( $field->name ), $choices ) ) {
			/* translators: 1: The name of a filter, 2: Its value, 3: A list of values. */
			$message = __( '%1$s: “%2$s” is not one of %3$s.', 'rowferry' );
			throw Refusal::invalid( sprintf( $message, $field->label, Text::brief( $value ), implode( ', ', $choices ) ) );
		}
	}

	/**
	 * A date filter with its time of day; null when it is no date.
	 */
	private function date_and_time( string $name ): ?string {
		$text   = trim( $this->text( $name ) );
		$text  .= (string) substr( 'to' === $name ? ' 23:59:59' : ' 00:00:00', max( 0, strlen( $text ) - 10 ) );
		$parsed = DateTimeImmutable::createFromFormat( 'Y-m-d H:i:s', str_replace( "\0", '', $text ), new DateTimeZone( 'UTC' ) );

		return false !== $parsed && $parsed->format( 'Y-m-d H:i:s' ) === $text ? $text : null;
	}
}
