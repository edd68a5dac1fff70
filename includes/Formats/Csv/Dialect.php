<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Refusal;
use Rowferry\Runtime\Input;

/**
 * What separates and quotes the cells of a file. Without a template's layout, quotes are RFC 4180's, and the header
 * shows the delimiter unless Excel's `sep=` line or the user names it.
 *
 * @internal
 */
final class Dialect {

	private const NAMES = array(
		'comma'     => ',',
		'semicolon' => ';',
		'tab'       => "\t",
		'\t'        => "\t",
		'pipe'      => '|',
		'colon'     => ':',
		'space'     => ' ',
	);

	private const USUAL = array( ',', ';', "\t", '|' );

	private const SAMPLE = 50;

	public string $delimiter;

	/** A template's. */
	public ?Input $layout = null;

	private Spool $text;

	/** Where the table starts. */
	private int $offset;

	private function __construct( Spool $text, int $offset, string $delimiter ) {
		$this->text      = $text;
		$this->offset    = $offset;
		$this->delimiter = $delimiter;
	}

	/**
	 * @param string $given A character, its name, or an empty string. It overrides the layout's delimiter.
	 * @throws Refusal When two delimiters suit the file equally.
	 */
	public static function of( Spool $text, string $given, ?Input $layout ): self {
		preg_match( '/^("?)sep=([^"\r\n\x80-\xff])\1(?:\2|[,;\t ])*(?:\r\n|\n|\r)/i', $text->read( 0, 4 * KB_IN_BYTES ), $line );
		$stated    = null === $layout ? $line[2] ?? null : $layout->text( 'delimiter' );
		$delimiter = '' === $given ? $stated : self::NAMES[ $given ] ?? $given;
		if ( null === $delimiter ) {
			return self::from_header( $text );
		}
		if ( 1 !== preg_match( '/^[^"\r\n\x80-\xff]$/D', $delimiter ) ) {
			/* translators: %s: What the user typed. */
			$message = __( '--delimiter takes one character, or comma, semicolon, tab, pipe, colon or space, not “%s”.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $delimiter ) );
		}
		$dialect         = new self( $text, strlen( $line[0] ?? '' ), $delimiter );
		$dialect->layout = $layout;

		return $dialect;
	}

	public function quote(): string {
		return null === $this->layout ? '"' : $this->layout->text( 'quote' );
	}

	/** @return Generator<int, Row> Every row that is not blank, titles and header too. */
	public function rows(): Generator {
		return ( new Tokenizer( $this->text, $this->offset, $this ) )->rows();
	}

	private static function from_header( Spool $text ): self {
		$unquoted = (string) preg_replace( '/"[^"]*+"/', 'x', ltrim( $text->read( 0, MB_IN_BYTES ), " \r\n" ) );
		$header   = substr( $unquoted, 0, strcspn( $unquoted, "\r\n" ) );
		$found    = array_values( array_filter( self::USUAL, static fn( string $mark ): bool => false !== strpos( $header, $mark ) ) );
		if ( count( $found ) < 2 ) {
			return new self( $text, 0, $found[0] ?? ',' );
		}

		$even = array_filter( $found, static fn( string $mark ): bool => ( new self( $text, 0, $mark ) )->has_even_rows() );
		if ( 1 !== count( $even ) ) {
			throw Unreadable::without_template(
				__( 'The first line has more than one kind of separator. If it is the header, name the right one with --delimiter; if it is a title, remove it.', 'rowferry' )
			);
		}

		return new self( $text, 0, current( $even ) );
	}

	private function has_even_rows(): bool {
		$widths = array();
		try {
			foreach ( $this->rows() as $index => $row ) {
				$widths[ $row->is_broken() ? 0 : count( $row->cells ) ] = true;
				if ( $index >= self::SAMPLE ) {
					break;
				}
			}
		} catch ( Refusal $refusal ) {
			return false;
		}

		return 1 === count( $widths ) && key( $widths ) > 1;
	}
}
