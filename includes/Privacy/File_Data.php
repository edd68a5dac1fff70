<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Generator;
use Rowferry\Background\Task;
use Rowferry\Background\Task_Chunks;
use Rowferry\Database\Schema;
use Rowferry\Database\Sql;
use Rowferry\Personal_Data\Details;
use Rowferry\Personal_Data\Row_Check;
use Rowferry\Personal_Data\Stored_Csv;
use Rowferry\Runtime\Input;

/**
 * Personal data in stored exports and files of failed rows.
 *
 * A row can span several chunks. So chunks are read in groups that end with a whole row, and are written back to the
 * same places, which lets an export that is still being written continue where it was.
 *
 * @internal
 */
final class File_Data extends Task_Data {

	protected function search_task( Search $search, Task $task, Input $settings, int $from ): Generator {
		$is_export = Task::EXPORT === $task->kind;
		$csv       = new Stored_Csv( $search->person, $settings, $is_export );
		$chunks    = new Task_Chunks( $task, Task_Chunks::FILE );

		// An export that has failed cannot be downloaded, and an interrupted erasure may have left its rows in pieces.
		if ( $is_export && Task::FAILED === $task->state ) {
			while ( $search->erases && Task_Chunks::purge( array( $task->id ), array( Task_Chunks::FILE ) ) ) {
				Sql::execute( 'UPDATE ' . Schema::tasks() . " SET progress = '' WHERE id = %d", $task->id );
				$task->progress = new Input( array() );

				yield 0;
			}
			self::search_details( $search, $task, $chunks );

			return;
		}
		if ( $search->erases && $is_export && $csv->check->cannot_identify( $csv->fields ) ) {
			yield from self::delete( $search, $task );

			return;
		}
		if ( 0 === $from ) {
			self::search_details( $search, $task, $chunks );
		}

		$group = array();
		foreach ( $chunks->read( $from ) as $place => $bytes ) {
			$group[ $place ] = $bytes;
			$text            = "\n" === substr( $bytes, -1 ) ? implode( '', $group ) : '';
			if ( '' === $text || ! Stored_Csv::ends_row( $text ) ) {
				continue;
			}

			if ( $search->erases ) {
				self::erase( $search, $task, $csv, $group, $text );
			} else {
				self::export( $search, $task, $csv, (int) key( $group ), $text );
			}
			$group = array();

			yield $place + 1;
		}
	}

	/**
	 * A filter, a message, and the key of the last row that was written can have the address too.
	 */
	private static function search_details( Search $search, Task $task, Task_Chunks $chunks ): void {
		$person = $search->person;
		if ( ! $search->erases ) {
			/* translators: %s: A date. */
			$where = Found_Data::dated( __( 'The settings of background work of %s', 'rowferry' ), $task->created_at );
			$texts = array( (string) wp_json_encode( $task->details ), $task->message );
			$search->found->add( "task-{$task->id}", $where, $texts, Row_Check::MENTION );

			return;
		}

		$changed  = Details::erase( $person, Schema::tasks(), $task->id );
		$message  = $person->redact( $task->message );
		$progress = (string) wp_json_encode( $task->progress );
		if ( $person->is_mentioned_in( $task->progress->text( 'after', '' ) ) ) {
			// Without that key an unfinished export cannot go on, so it starts again.
			$progress = Task::QUEUED === $task->state ? '{}' : Details::redact( $person, $progress );
		}
		if ( $message !== $task->message || wp_json_encode( $task->progress ) !== $progress ) {
			$sql = 'UPDATE ' . Schema::tasks() . ' SET message = %s, progress = %s WHERE id = %d';
			Sql::execute( $sql, rawurlencode( $message ), $progress, $task->id );
			$changed = true;
		}
		$search->count( 'settings', (int) $changed );

		// What a step stored after its last progress may end in the middle of a row, and would be written again anyway.
		if ( Task::EXPORT === $task->kind ) {
			$chunks->remove( Input::from_json( $progress )->number( 'parts', 0 ) );
		}
	}

	/**
	 * @param int    $place Of the text's first chunk.
	 * @param string $text  Whole rows.
	 */
	private static function export( Search $search, Task $task, Stored_Csv $csv, int $place, string $text ): void {
		if ( Task::EXPORT === $task->kind ) {
			/* translators: %s: A date. */
			$where = Found_Data::dated( __( 'A row of an export of %s', 'rowferry' ), $task->created_at );
		} else {
			/* translators: %s: A date. */
			$where = Found_Data::dated( __( 'A row that could not be imported on %s', 'rowferry' ), $task->created_at );
		}

		foreach ( Stored_Csv::lines( $text ) as $index => $line ) {
			$is_header = 0 === $place && 0 === $index;
			$level     = $is_header ? Row_Check::OTHER : $csv->level( $line );
			if ( Row_Check::OTHER !== $level ) {
				$cells = Stored_Csv::by_field( $csv->fields, $csv->cells( $line ) );
				// The reason why a row failed can name another user.
				$cells = Row_Check::OWN === $level ? array_slice( $cells, 0, count( $csv->fields ), true ) : $cells;
				$search->found->add( "file-{$task->id}-{$place}-{$index}", $where, $cells, $level );
			}
		}
	}

	/**
	 * Writes a group of chunks again without the person's data.
	 *
	 * @param array<int, string> $group The chunks, by place.
	 * @param string             $text  The chunks joined.
	 */
	private static function erase( Search $search, Task $task, Stored_Csv $csv, array $group, string $text ): void {
		$first  = (int) array_key_first( $group );
		$result = $csv->filter( $text, 0 === $first );
		if ( $result['text'] === $text ) {
			return;
		}
		if ( Task::IMPORT === $task->kind && $result['dropped'] > 0 ) {
			// A failed row's place is its number plus one. Its entry in the journal quotes its cells.
			$search->person->add_row( $task->job_id, $first - 1 );
		}

		$offset = 0;
		foreach ( $group as $place => $bytes ) {
			$length          = array_key_last( $group ) === $place ? strlen( $result['text'] ) : strlen( $bytes );
			$group[ $place ] = (string) substr( $result['text'], $offset, $length );
			$offset         += $length;
		}

		if ( Task::IMPORT === $task->kind ) {
			( new Task_Chunks( $task, Task_Chunks::FILE ) )->add( $group, 'REPLACE' );
		} else {
			self::rewrite_export( $task, $group, $result['dropped'] );
		}
		$search->count( 'file_rows', $result['dropped'] );
		$search->count( 'file_mentions', $result['redacted'] );
	}

	/**
	 * The export counts as failed meanwhile, so that a request that dies halfway leaves no broken file to download.
	 *
	 * @param array<int, string> $group   The new chunks, by place.
	 * @param int                $dropped How many rows were dropped from them.
	 */
	private static function rewrite_export( Task $task, array $group, int $dropped ): void {
		$tasks   = Schema::tasks();
		$stored  = Sql::rows( "SELECT state, message, progress FROM {$tasks} WHERE id = %d", $task->id )[0];
		$warning = rawurlencode( __( 'Erasing personal data from this file was interrupted. Export it again.', 'rowferry' ) );
		Sql::execute( "UPDATE {$tasks} SET state = %s, message = %s WHERE id = %d", Task::FAILED, $warning, $task->id );

		( new Task_Chunks( $task, Task_Chunks::FILE ) )->add( $group, 'REPLACE' );

		$progress = Input::from_json( $stored['progress'] );
		$progress = array( 'rows' => max( 0, $progress->number( 'rows', 0 ) - $dropped ) ) + $progress->jsonSerialize();
		Sql::execute(
			"UPDATE {$tasks} SET state = %s, message = %s, progress = %s WHERE id = %d AND state = %s",
			$stored['state'],
			$stored['message'],
			(string) wp_json_encode( $progress ),
			$task->id,
			Task::FAILED
		);
	}
}
