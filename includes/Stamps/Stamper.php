<?php

declare( strict_types = 1 );

namespace Rowferry\Stamps;

use Rowferry\Api\Field;
use Rowferry\Api\Record;

/**
 * Stamps the rows of one export.
 *
 * @internal
 */
final class Stamper {

	private string $site;

	/** @var array<int, string> The fields that the stamp covers, by the position of their column. */
	private array $covered = array();

	/**
	 * The stamp leaves out secrets, since a secret can be guessed from a short digest, and fields that an import never reads.
	 *
	 * @param list<Field> $columns The export's columns.
	 */
	public function __construct( array $columns ) {
		$this->site = Stamp::this_site();
		foreach ( $columns as $position => $field ) {
			if ( ! $field->secret && ( $field->key || ! $field->read_only ) ) {
				$this->covered[ $position ] = $field->name;
			}
		}
	}

	/** @param list<string> $cells One for each column, in Rowferry's own format. */
	public function stamp( Record $record, array $cells ): string {
		$by_field = array();
		foreach ( $this->covered as $position => $field ) {
			$by_field[ $field ] = $cells[ $position ];
		}

		return Stamp::write( $this->site, $record, $by_field );
	}
}
