<?php

declare( strict_types = 1 );

namespace Rowferry\Stamps;

use Rowferry\Api\Field;
use Rowferry\Api\Record;

/**
 * Stamps the rows of one export.
 *
 * Knows the site, and which of the columns a stamp covers.
 *
 * @internal
 */
final class Stamper {

	private string $site;

	/**
	 * The covered fields, by the position of their column.
	 *
	 * @var array<int, string>
	 */
	private array $covered = array();

	private function __construct() {}

	/**
	 * Leaves out secrets, since a short digest of one can be guessed, and what an import never reads.
	 *
	 * @param list<Field> $columns Of the export.
	 */
	public static function for_columns( array $columns ): self {
		$stamper       = new self();
		$stamper->site = Stamp::this_site();
		foreach ( $columns as $position => $field ) {
			if ( ! $field->secret && ( $field->key || ! $field->read_only ) ) {
				$stamper->covered[ $position ] = $field->name;
			}
		}

		return $stamper;
	}

	/**
	 * The stamp of a row.
	 *
	 * @param list<string> $cells One for each column, in Rowferry's own format.
	 */
	public function stamp( Record $record, array $cells ): string {
		$by_field = array();
		foreach ( $this->covered as $position => $field ) {
			$by_field[ $field ] = $cells[ $position ];
		}

		return Stamp::write( $this->site, $record, $by_field );
	}
}
