<?php

declare( strict_types = 1 );

namespace Rowferry\Privacy;

use Rowferry\Personal_Data\Person;
use Rowferry\Templates\Templates;

/**
 * What an erasure tells the administrator: a message for each of the search's counts.
 *
 * @internal
 */
final class Erasure_Report {

	/**
	 * The answer that core's eraser takes. The messages come with the last page, as HTML.
	 *
	 * @return array{items_removed: bool, items_retained: bool, messages: list<string>, done: bool}
	 */
	public static function of( Search $search, bool $done ): array {
		$removed  = self::fill( self::removed(), $search->counts );
		$retained = array();
		$messages = array();
		if ( $done ) {
			$retained = array_merge( self::fill( self::retained(), $search->counts ), self::templates( $search->person ) );
			$messages = array_merge( $removed, $retained );
		}

		return array(
			'items_removed'  => array() !== $removed,
			'items_retained' => array() !== $retained,
			'messages'       => array_map( static fn( string $message ): string => esc_html( "Rowferry: {$message}" ), $messages ),
			'done'           => $done,
		);
	}

	/** @return array<string, string> The messages for what has been erased, by the name of their count. */
	private static function removed(): array {
		return array(
			/* translators: %s: A number. */
			'entries'       => __( 'Entries erased in the history of imports: %s. An undo will not put erased values back.', 'rowferry' ),
			/* translators: %s: A number. */
			'orphans'       => __( 'Entries erased for deleted users and comments, which may have been this person’s: %s.', 'rowferry' ),
			/* translators: %s: A number. */
			'staged_rows'   => __( 'Rows erased that were waiting to be imported: %s. Their imports will skip them.', 'rowferry' ),
			/* translators: %s: A number. */
			'file_rows'     => __( 'Rows removed from stored exports and files of failed rows: %s. Copies that were downloaded still have them.', 'rowferry' ),
			/* translators: %s: A number. */
			'file_mentions' => __( 'Other people’s rows in stored files in which the address was replaced: %s.', 'rowferry' ),
			/* translators: %s: A number. */
			'deleted_tasks' => __( 'Stored exports and uploads deleted whole, because this person’s rows could not be told from the others: %s.', 'rowferry' ),
			/* translators: %s: A number. */
			'settings'      => __( 'Settings and corrections of imports and exports in which the address was replaced: %s.', 'rowferry' ),
			/* translators: %s: A number. */
			'sources'       => __( 'Source IDs erased: %s.', 'rowferry' ),
		);
	}

	/** @return array<string, string> The messages for what has been kept, by the name of their count. */
	private static function retained(): array {
		return array(
			'busy'           => __( 'An import or export stayed busy, and could not be searched. Erase again once it has ended.', 'rowferry' ),
			/* translators: %s: A number. */
			'needed_sources' => __( 'Source IDs of comments kept, because an unfinished import may have replies to them: %s. Erase again once it has ended.', 'rowferry' ),
			/* translators: %s: A number. */
			'own_jobs'       => __( 'Imports that this person started, and that stay in History under their user ID until they expire: %s.', 'rowferry' ),
		);
	}

	/**
	 * A template is someone's work that later imports rely on, so it is named and not changed.
	 *
	 * @return list<string>
	 */
	private static function templates( Person $person ): array {
		$messages = array();
		foreach ( array_keys( Templates::OPTIONS ) as $purpose ) {
			foreach ( ( new Templates( $purpose ) )->all() as $template ) {
				if ( $person->is_mentioned_in( "{$template['name']}\n{$template['json']}" ) ) {
					/* translators: %s: The name of a template. */
					$message    = __( 'The template “%s” has the address, and was kept. Change or delete it.', 'rowferry' );
					$messages[] = sprintf( $message, $template['name'] );
				}
			}
		}

		return $messages;
	}

	/**
	 * @param array<string, string> $messages By the name of the count.
	 * @param array<string, int>    $counts   By name.
	 * @return list<string>
	 */
	private static function fill( array $messages, array $counts ): array {
		$filled = array();
		foreach ( array_intersect_key( $messages, $counts ) as $name => $message ) {
			$filled[] = sprintf( $message, number_format_i18n( $counts[ $name ] ) );
		}

		return $filled;
	}
}
