<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Formats\Csv\Unreadable;
use Rowferry\Runtime\Text;

/**
 * A column of names.
 *
 * A pipe separates names. A comma or a semicolon may do so in another tool's file, or be part of a name.
 *
 * @internal
 */
final class List_Column extends Column {

	public const SEPARATORS = array( '|', ',', ';' );

	private ?string $separator;

	/**
	 * The first cell that has each mark.
	 *
	 * @var array<string, string>
	 */
	private array $seen = array();

	public function __construct( Field $field, string $header, ?string $separator ) {
		parent::__construct( $field, $header );
		// Under a header of our own, such as tax:category, a comma is part of a name.
		$this->separator = $separator ?? ( 0 === strcasecmp( $header, $field->name ) && false !== strpos( $header, ':' ) ? '|' : null );
	}

	public function survey( string $cell, int $row ): void {
		// The semicolon of an entity such as &amp; separates nothing.
		$plain = preg_replace( '/\\\\.|&#?\w++;/s', '', $cell ) ?? $cell;
		foreach ( array( ...self::SEPARATORS, '>' ) as $mark ) {
			if ( false !== strpos( $plain, $mark ) ) {
				$this->seen[ $mark ] ??= $cell;
			}
		}
	}

	public function settle(): string {
		$example = $this->seen[','] ?? $this->seen[';'] ?? null;
		if ( null === $this->separator && null !== $example && ! isset( $this->seen['|'] ) ) {
			/* translators: 1: A column's header, 2: The text of a cell. */
			throw Unreadable::here( sprintf( __( 'In “%1$s”, “%2$s” may be one name or several. Say what separates names: --separator=\',\', \';\' or \'|\'.', 'rowferry' ), $this->header, Text::brief( $example ) ) );
		}

		return $this->separator ?? '|';
	}

	/**
	 * Whether a name in this column may stand for a term on any level.
	 */
	public function is_flat(): bool {
		return Field::PATHS === $this->field->type && ! isset( $this->seen['>'] );
	}

	public function read( string $cell ): string {
		if ( '' === self::trim( $cell ) ) {
			return '';
		}
		if ( '|' === ( $this->separator ?? '|' ) ) {
			return $cell;
		}

		// In another tool's list, a backslash escapes only the separator.
		$own = array(
			(string) $this->separator => '|',
			"\\{$this->separator}"    => (string) $this->separator,
		);

		return (string) preg_replace_callback( '/\\\\[,;]|&#?\w+;|[\\\\|,;]/', static fn( array $mark ): string => $own[ $mark[0] ] ?? addcslashes( $mark[0], '\\|' ), $cell );
	}
}
