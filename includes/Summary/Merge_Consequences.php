<?php

declare( strict_types = 1 );

namespace Rowferry\Summary;

use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Api\Internal\Row_Review;
use Rowferry\Api\Plan;
use Rowferry\Api\Settings;

/**
 * What the summary says about stamps and reformatted cells.
 *
 * These sentences are about cells that are not written, so every row is asked for its effects, and not only those that write.
 *
 * @internal
 */
final class Merge_Consequences implements Consequences {

	private Settings $settings;

	public function __construct( Settings $settings ) {
		$this->settings = $settings;
	}

	public function effects( Plan $plan ): array {
		$review  = $plan->review;
		$effects = '' === $review->stamp_state ? array() : array( "stamp {$review->stamp_state}" );
		foreach ( $review->conflicts as $conflict ) {
			$effects[] = "conflict {$conflict['pick']}";
		}

		if ( null !== $plan->record && ( $plan->is_open() || array() !== $review->conflicts ) ) {
			array_push( $effects, ...Row_Effects::by_field( 'reformatted', $review->reformatted ) );
			array_push( $effects, ...Row_Effects::by_field( 'newer', $review->untouched ) );
		} elseif ( in_array( 'deleted_since_export', array_column( $plan->problems, 'code' ), true ) ) {
			$effects[] = 'deleted';
		}

		return array_fill_keys( $effects, '' );
	}

	public function sentences( Effect_Counts $counts ): array {
		return array_merge( self::conflicts( $counts ), $this->left_alone( $counts ), self::ignored_stamps( $counts ) );
	}

	/**
	 * The rows that were edited on both sides.
	 *
	 * @return list<Sentence>
	 */
	private static function conflicts( Effect_Counts $counts ): array {
		$open = 'conflict ' . Merge_Settings::ASK;
		$file = 'conflict ' . Merge_Settings::FILE;
		$site = 'conflict ' . Merge_Settings::SITE;

		/* translators: %s: A number of rows. */
		$open_text = _n(
			'%s row was edited both in the file and on the site, and stays out until you choose the file’s or the site’s edit.',
			'%s rows were edited both in the file and on the site, and stay out until you choose the file’s or the site’s edit.',
			$counts->rows( $open ),
			'rowferry'
		);
		/* translators: %s: A number of rows. */
		$file_text = _n(
			'In %s row, the file’s edit replaces one on the site.',
			'In %s rows, the file’s edit replaces one on the site.',
			$counts->rows( $file ),
			'rowferry'
		);
		/* translators: %s: A number of rows. */
		$site_text = _n(
			'In %s row, the site’s edit stays and the file’s is dropped.',
			'In %s rows, the site’s edit stays and the file’s is dropped.',
			$counts->rows( $site ),
			'rowferry'
		);

		return array(
			$counts->sentence( $open, '', $open_text )->remedy( array( 'conflicts' => Merge_Settings::SITE ) ),
			$counts->sentence( $file, '', $file_text ),
			$counts->sentence( $site, '', $site_text ),
		);
	}

	/**
	 * The cells and rows that differ from the site and are no edit.
	 *
	 * @return list<Sentence>
	 */
	private function left_alone( Effect_Counts $counts ): array {
		$cells = array_sum( array_column( $counts->details( 'reformatted' ), 1 ) );

		/* translators: 2: A number of cells, 3: A list of fields. */
		$reformatted_text = _n(
			'%2$s cell was only reformatted by a spreadsheet, and keeps the site’s value: %3$s.',
			'%2$s cells were only reformatted by a spreadsheet, and keep the site’s value: %3$s.',
			$cells,
			'rowferry'
		);
		/* translators: 1: A number of records, 2: A list of fields. */
		$newer_text = _n(
			'%1$s record keeps what was changed on the site since the export: %2$s.',
			'%1$s records keep what was changed on the site since the export: %2$s.',
			$counts->rows( 'newer' ),
			'rowferry'
		);
		/* translators: %s: A number of records. */
		$deleted_text = _n(
			'%s record was deleted on the site since the export, and is not created again.',
			'%s records were deleted on the site since the export, and are not created again.',
			$counts->rows( 'deleted' ),
			'rowferry'
		);

		$reformatted = $counts->with_fields( 'reformatted', $this->settings, $reformatted_text, number_format_i18n( $cells ) );
		$newer       = $counts->with_fields( 'newer', $this->settings, $newer_text );
		$deleted     = $counts->sentence( 'deleted', '', $deleted_text );

		// Ignoring the stamps is a setting for the whole file, so only one sentence offers it.
		$ignore = array( 'stamps' => 'ignore' );

		return array(
			$reformatted->remedy( array( 'reformatted' => 'import' ) ),
			$newer->remedy( $ignore ),
			0 === $newer->rows ? $deleted->remedy( $ignore ) : $deleted,
		);
	}

	/**
	 * The stamps that do not count.
	 *
	 * @return list<Sentence>
	 */
	private static function ignored_stamps( Effect_Counts $counts ): array {
		$foreign = 'stamp ' . Row_Review::STAMP_FOREIGN;
		$damaged = 'stamp ' . Row_Review::STAMP_DAMAGED;
		$copied  = 'stamp ' . Row_Review::STAMP_COPIED;

		/* translators: %s: A number of rows. */
		$foreign_text = _n(
			'%s row has an export stamp from another site, which is ignored.',
			'%s rows have an export stamp from another site, which is ignored.',
			$counts->rows( $foreign ),
			'rowferry'
		);
		/* translators: %s: A number of rows. */
		$damaged_text = _n(
			'%s row has a damaged export stamp, which is ignored.',
			'%s rows have a damaged export stamp, which is ignored.',
			$counts->rows( $damaged ),
			'rowferry'
		);
		/* translators: %s: A number of rows. */
		$copied_text = _n(
			'%s row has the export stamp of another record, which is ignored.',
			'%s rows have the export stamp of another record, which is ignored.',
			$counts->rows( $copied ),
			'rowferry'
		);

		return array(
			$counts->sentence( $foreign, '', $foreign_text ),
			$counts->sentence( $damaged, '', $damaged_text ),
			$counts->sentence( $copied, '', $copied_text ),
		);
	}
}
