<?php

declare( strict_types = 1 );

namespace Rowferry\Formats\Csv;

use Rowferry\Api\Refusal;

/**
 * Why the server does not read a file. It reads only what leaves no doubt, whereas the page can ask the user.
 *
 * @internal
 */
final class Unreadable {

	/**
	 * Refuses a file that the server can read once a person has said how.
	 *
	 * @param string $cause Whole sentences.
	 */
	public static function without_template( string $cause ): Refusal {
		$advice = __( 'To read the file as it is, open it on the import page (Tools → Import CSV), and save a new template from it for --template.', 'rowferry' );

		return self::anywhere( "{$cause} {$advice}" );
	}

	/**
	 * Refuses a file that only the browser's reader can take.
	 */
	public static function on_server( string $cause ): Refusal {
		$advice = __( 'The import page (Tools → Import CSV) and the Node command “rowferry import” read more kinds of file.', 'rowferry' );

		return self::anywhere( "{$cause} {$advice}" );
	}

	public static function anywhere( string $cause ): Refusal {
		return new Refusal( 'unreadable', $cause );
	}

	/**
	 * @param string $head The first bytes of a file, or of its decoded text.
	 * @throws Refusal When they are those of another format.
	 */
	public static function refuse_other_formats( string $head ): void {
		if ( 1 === preg_match( '/^(?:PK\x03\x04|\xD0\xCF\x11\xE0)/', $head ) ) {
			throw self::anywhere( __( 'This is a workbook or a ZIP archive, not CSV. Save the sheet as “CSV UTF-8”, or unpack the archive.', 'rowferry' ) );
		}
		if ( 1 === preg_match( '/^(?:\x1F\x8B|BZh\d1AY|\xFD7zXZ|7z\xBC\xAF|Rar!\x1A)/', $head ) ) {
			throw self::anywhere( __( 'This file is compressed. Unpack it, or pipe it in: gunzip -c FILE | wp rowferry import -', 'rowferry' ) );
		}
		if ( 1 === preg_match( '/^(?:%PDF-|\{\\\\rtf|\x89PNG|\xFF\xD8\xFF|GIF8[79]a|SQLite format 3\0)/', $head ) ) {
			throw self::anywhere( __( 'This is a document, an image or a database, not CSV.', 'rowferry' ) );
		}
		if ( 1 === preg_match( '/^\s*+(?:<\?xml|<!doctype|<html|<table|[[\s]*+\{\s*+"|\[\s*+\[)/i', $head ) ) {
			throw self::anywhere( __( 'This is JSON, XML or HTML, not CSV.', 'rowferry' ) );
		}
	}
}
