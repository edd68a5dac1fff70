<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

/**
 * Searches and reads a spool by position, with only a piece in memory. A search can run to the end of a long file.
 *
 * @internal
 */
final class Text_Window {

	private const SIZE = 256 * KB_IN_BYTES;

	private Spool $text;

	private string $piece = '';

	/** The position of the piece in the text. */
	private int $start = 0;

	public function __construct( Spool $text ) {
		$this->text = $text;
	}

	/**
	 * The byte at a position, or an empty string after the end.
	 */
	public function byte( int $position ): string {
		if ( $position >= $this->start && isset( $this->piece[ $position - $this->start ] ) ) {
			return $this->piece[ $position - $this->start ];
		}

		return $this->move_to( $position ) ? $this->piece[ $position - $this->start ] : '';
	}

	/**
	 * The position of the first of some bytes, or of the end of the text.
	 */
	public function find( string $bytes, int $from ): int {
		while ( '' !== $this->byte( $from ) ) {
			$offset = $from - $this->start;
			// Where one byte is sought, strpos() is many times faster.
			$found = isset( $bytes[1] ) ? $offset + strcspn( $this->piece, $bytes, $offset ) : strpos( $this->piece, $bytes, $offset );
			if ( false !== $found && isset( $this->piece[ $found ] ) ) {
				return $this->start + $found;
			}
			$from = $this->start + strlen( $this->piece );
		}

		return $this->text->size;
	}

	public function slice( int $from, int $to ): string {
		if ( $from >= $this->start && $to <= $this->start + strlen( $this->piece ) ) {
			return (string) substr( $this->piece, $from - $this->start, $to - $from );
		}

		return $to > $from ? $this->text->read( $from, $to - $from ) : '';
	}

	/**
	 * Loads the piece that has a position, if the text is that long.
	 */
	private function move_to( int $position ): bool {
		if ( $position >= $this->text->size ) {
			return false;
		}
		$this->start = $position - $position % self::SIZE;
		$this->piece = $this->text->read( $this->start, self::SIZE );

		return true;
	}
}
