<?php

declare( strict_types = 1 );

namespace Rowferry\Sniffs\Files;

use PHP_CodeSniffer\Files\File;
use PHP_CodeSniffer\Sniffs\Sniff;

/**
 * Limits the length of a line. PHPCS's own sniff cannot except a translatable string, which must stay in one piece.
 */
final class LongLineSniff implements Sniff {

	private const MAX_LENGTH = 140;

	/** How many characters may stand beside a translatable string on a longer line. */
	private const MAX_BESIDE_STRING = 40;

	private const TRANSLATION = "/\b(esc_html_|esc_attr_)?_[_xn]\( ('([^'\\\\]|\\\\.)*', )+([^()']*, )?'rowferry' \)/";

	/** @return list<int> */
	public function register(): array {
		return array( T_OPEN_TAG );
	}

	/** @param int $position */
	public function process( File $file, $position ): int {
		$end = count( $file->getTokens() );

		// PHPCS has turned the tabs into spaces.
		foreach ( explode( "\n", $file->getTokensAsString( 0, $end ) ) as $index => $line ) {
			$code = (string) preg_replace( '~\s*// phpcs:.*~', '', $line );
			$rest = trim( (string) preg_replace( self::TRANSLATION, '', $code, 1, $strings ) );

			$is_one_string = 1 === $strings && mb_strlen( $rest ) <= self::MAX_BESIDE_STRING;
			if ( mb_strlen( $code ) > self::MAX_LENGTH && ! $is_one_string ) {
				$message = 'This line has over %d characters. Give each step its own line.';
				$file->addErrorOnLine( $message, $index + 1, 'TooLong', array( self::MAX_LENGTH ) );
			}
		}

		return $end;
	}
}
