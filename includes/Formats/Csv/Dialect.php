<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Generator;
use Rowferry\Api\Refusal;
use Rowferry\Runtime\Failure;

/**
 * What separates the cells of a file.
 *
 * The header shows the delimiter, unless Excel's `sep=` line or the user names it.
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

	private Spool $text;

	/** Where the table starts. */
	private int $offset;

	private function __construct( Spool $text, int $offset, string $delimiter ) {
		$this->text      = $text;
		$this->offset    = $offset;
		$this->delimiter = $delimiter;
	}

	/**
	 * Settles the delimiter.
	 *
	 * @param string $given A character, its name, or an empty string.
	 * @throws Refusal When two suit the file equally.
	 */
	public static function of( Spool $text, string $given ): self {
		preg_match( '/^("?)sep=([^"\r\n\x80-\xff])\1\2*(?:\r\n|\n|\r)/i', $text->read( 0, 4 * KB_IN_BYTES ), $line );
		$offset = strlen( $line[0] ?? '' );
		$named  = '' === $given ? $line[2] ?? null : self::NAMES[ $given ] ?? $given;
		if ( null !== $named && 1 !== preg_match( '/^[^"\r\n\x80-\xff]$/D', $named ) ) {
			/* translators: %s: What the user typed. */
			throw Refusal::invalid( sprintf( __( '--delimiter takes one character, or comma, semicolon, tab, pipe, colon or space, not “%s”.', 'rowferry' ), $given ) );
		}
		if ( null !== $named ) {
			return new self( $text, $offset, $named );
		}

		// What stands in the header outside quotes.
		preg_match( '/[^\r\n]++/', (string) preg_replace( '/"[^"]*+"/', 'x', ltrim( $text->read( 0, MB_IN_BYTES ), " \r\n" ) ), $header );
		$found = array_values( array_filter( self::USUAL, static fn( string $mark ): bool => false !== strpos( $header[0] ?? '', $mark ) ) );
		if ( count( $found ) < 2 ) {
			return new self( $text, 0, $found[0] ?? ',' );
		}

		$even = array_filter( $found, static fn( string $mark ): bool => ( new self( $text, 0, $mark ) )->is_even() );
		if ( 1 !== count( $even ) ) {
			throw Unreadable::here( __( 'The first line has more than one kind of separator. If it is the header, name the right one with --delimiter; if it is a title, remove it.', 'rowferry' ) );
		}

		return new self( $text, 0, current( $even ) );
	}

	/**
	 * Reads the file from its header on.
	 *
	 * @return Generator<int, Row>
	 */
	public function rows(): Generator {
		return ( new Tokenizer( $this->text, $this->offset, $this->delimiter ) )->rows();
	}

	private function is_even(): bool {
		$widths = array();
		try {
			foreach ( $this->rows() as $index => $row ) {
				$widths[ $row->is_broken() ? 0 : count( $row->cells ) ] = true;
				if ( $index >= self::SAMPLE ) {
					break;
				}
			}
		} catch ( Failure $refusal ) {
			return false;
		}

		return 1 === count( $widths ) && key( $widths ) > 1;
	}
}
