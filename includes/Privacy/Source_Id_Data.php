<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Jobs\Job;
use Rowferry\Personal_Data\Person;
use Rowferry\Personal_Data\Row_Check;
use Rowferry\Records\Source_Ids;

/**
 * Personal data among source IDs.
 *
 * The source ID of the person's account or comment says who they are in another system, and any source ID can be an
 * address. The items are the kinds of record.
 *
 * @internal
 */
final class Source_Id_Data implements Data_Location {

	private const KINDS = array(
		1 => 'user',
		'comment',
		'post',
		'term',
		'image',
	);

	private const PAGE = 2000;

	public function next( int $after ): int {
		return isset( self::KINDS[ $after + 1 ] ) ? $after + 1 : 0;
	}

	public function locks( int $item ): array {
		return array();
	}

	public function search( Search $search, int $item, int $from ): Generator {
		$kind = self::KINDS[ $item ];
		// Other people's replies find their parent by its source ID.
		$is_needed = Person::COMMENT === $kind && self::imports_comments();

		while ( true ) {
			$sql    = 'SELECT record_id, source_id FROM ' . Schema::sources() . ' WHERE kind = %s AND record_id >= %d';
			$rows   = Sql::rows( "{$sql} ORDER BY record_id LIMIT %d", $kind, $from, self::PAGE );
			$erased = array();
			foreach ( $rows as $row ) {
				$from        = (int) $row['record_id'] + 1;
				$source_id   = rawurldecode( $row['source_id'] );
				$is_own      = $search->person->has( $kind, $row['record_id'] );
				$has_address = $search->person->is_mentioned_in( $source_id );
				if ( ! $is_own && ! $has_address ) {
					continue;
				}

				if ( ! $search->erases ) {
					$where = __( 'The ID that a record had in the file that it was imported from', 'rowferry' );
					$level = $is_own ? Row_Check::OWN : Row_Check::MENTION;
					$search->found->add( "source-{$kind}-{$row['record_id']}", $where, compact( 'source_id' ), $level );
				} elseif ( $is_needed && ! $has_address ) {
					$search->count( 'needed_sources' );
				} else {
					$erased[] = (int) $row['record_id'];
				}
			}
			if ( array() !== $erased ) {
				( new Source_Ids( $kind ) )->delete( $erased );
				$search->count( 'sources', count( $erased ) );
			}
			if ( count( $rows ) < self::PAGE ) {
				return;
			}

			yield $from;
		}
	}

	private static function imports_comments(): bool {
		$sql = 'SELECT COUNT(*) FROM ' . Schema::jobs() . ' WHERE state = %s AND details LIKE %s';

		return 0 < Sql::number( $sql, Job::RUNNING, '%"target":"comments"%' );
	}
}
