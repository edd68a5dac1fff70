<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Rowferry\Api\Refusal;

/**
 * The encoding of a file. Unicode can be recognised. A code page would be a guess, and so has to be named.
 *
 * @internal
 */
final class Encoding {

	public const UTF8 = 'UTF-8';

	/** A byte order mark, or a first character in ASCII. */
	private const SIGNS = array(
		'UTF-32LE' => '/^(?:\xFF\xFE|[^\0]\0)\0\0/',
		'UTF-32BE' => '/^\0\0(?:\xFE\xFF|\0[^\0])/',
		'UTF-16LE' => '/^(?:\xFF\xFE|[^\0]\0[^\0]\0)/',
		'UTF-16BE' => '/^(?:\xFE\xFF|\0[^\0]\0[^\0])/',
	);

	/**
	 * Names for iconv, by what people write. As in a browser, Latin-1 stands for Windows-1252. None has a state, so
	 * each can be decoded in pieces.
	 */
	private const NAMES = array(
		'/^utf(8|16|32)(le|be)?$/'                         => 'UTF-$1$2',
		'/^(?:latin1|iso88591|ansi)$/'                     => 'CP1252',
		'/^(?:windows|win|cp|ibm)?(125\d|[7-9]\d\d|437)$/' => 'CP$1',
		'/^iso8859(\d\d?)$/'                               => 'ISO-8859-$1',
		'/^latin2$/'                                       => 'ISO-8859-2',
		'/^latin9$/'                                       => 'ISO-8859-15',
		'/^(?:macintosh|macroman|mac)$/'                   => 'MACINTOSH',
		'/^x?maccyrillic$/'                                => 'MACCYRILLIC',
		'/^koi8([ru])$/'                                   => 'KOI8-$1',
		'/^(?:shiftjis|sjis|windows31j)$/'                 => 'CP932',
		'/^(?:gb18030|gbk|gb2312)$/'                       => 'GB18030',
		'/^big5$/'                                         => 'CP950',
		'/^euckr$/'                                        => 'CP949',
		'/^eucjp$/'                                        => 'EUC-JP',
	);

	public string $name;

	/** Whether the name is a template's, which gives way if the file turns out to be in UTF-8. */
	private bool $is_provisional = false;

	private function __construct( string $name ) {
		$this->name = $name;
	}

	/**
	 * @param string $head  Its first bytes.
	 * @param string $given What the user says, or an empty string.
	 * @param string $saved What a template says, or an empty string.
	 * @throws Refusal When the encoding is unknown, or the bytes say otherwise.
	 */
	public static function of( string $head, string $given, string $saved ): self {
		$shown = key( array_filter( self::SIGNS, static fn( string $sign ): bool => 1 === preg_match( $sign, $head ) ) );
		if ( null === $shown && self::is_plainly_utf8( $head ) ) {
			$shown = self::UTF8;
		}
		$stated = '' === $given ? $saved : $given;
		$name   = '' === $stated ? self::UTF8 : self::look_up( $stated );

		if ( '' !== $given && null !== $shown && 0 !== strpos( $shown, $name ) ) {
			/* translators: 1: An encoding such as UTF-8, 2: Another encoding. */
			$message = __( 'This file is in %1$s, and reading it as %2$s would garble it. Leave --encoding out.', 'rowferry' );

			throw Unreadable::anywhere( sprintf( $message, $shown, $given ) );
		}
		$encoding = new self( $shown ?? (string) preg_replace( '/^UTF-(?:16|32)$/', '$0LE', $name ) );
		if ( null === $encoding->decode( '' ) ) {
			/* translators: %s: An encoding such as UTF-16. */
			$message = __( 'PHP cannot read %s on this server: that takes its iconv extension.', 'rowferry' );

			throw Unreadable::on_server( sprintf( $message, $encoding->name ) );
		}
		$encoding->is_provisional = '' === $given && null === $shown;

		return $encoding;
	}

	/**
	 * Call this before each piece is decoded: a file's first character outside ASCII may come after its first bytes.
	 *
	 * @param string $next The bytes that follow the piece.
	 */
	public function look_ahead( string $piece, string $next ): void {
		if ( $this->is_provisional && 1 === preg_match( '/[^\x01-\x7F]/', $piece ) ) {
			$this->name           = self::is_plainly_utf8( $piece . $next ) ? self::UTF8 : $this->name;
			$this->is_provisional = false;
		}
	}

	/** @return string|null Null when the bytes are not whole characters of this encoding. */
	public function decode( string $bytes ): ?string {
		if ( self::UTF8 === $this->name || $this->is_provisional ) {
			return 1 === preg_match( '//u', $bytes ) ? $bytes : null;
		}
		$text = function_exists( 'iconv' ) ? @iconv( $this->name, self::UTF8, $bytes ) : false; // phpcs:ignore WordPress.PHP.NoSilencedErrors -- The caller reports it.

		return false === $text ? null : $text;
	}

	/**
	 * Text in a code page is hardly ever valid UTF-8 by chance. The last character may have been cut.
	 */
	private static function is_plainly_utf8( string $head ): bool {
		$whole = (string) preg_replace( '/[\xC2-\xF4][\x80-\xBF]{0,3}$/D', '', $head );

		return 1 === preg_match( '/[^\0-\x7F]/u', $whole );
	}

	private static function look_up( string $given ): string {
		$plain = (string) preg_replace( '/[^a-z\d]/', '', strtolower( $given ) );
		foreach ( self::NAMES as $pattern => $name ) {
			if ( 1 === preg_match( $pattern, $plain ) ) {
				return strtoupper( (string) preg_replace( $pattern, $name, $plain ) );
			}
		}

		/* translators: %s: What the user typed. */
		$message = __( '--encoding does not know “%s”. It takes names such as utf-8, utf-16le, windows-1252, iso-8859-2, macintosh, cp850 and shift_jis.', 'rowferry' );

		throw Refusal::invalid( sprintf( $message, $given ) );
	}
}
