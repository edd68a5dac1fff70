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
		$format   = static fn( string $effect ): string => self::formats( $counts->rows( $effect ) )[ $effect ];
		$sentence = static fn( string $effect ): Sentence => $counts->sentence( $effect, '', $format( $effect ) );

		$cells        = array_sum( array_column( $counts->details( 'reformatted' ), 1 ) );
		$cells_format = self::formats( $cells )['reformatted'];
		$reformatted  = $counts->with_fields( 'reformatted', $this->settings, $cells_format, number_format_i18n( $cells ) );
		$newer        = $counts->with_fields( 'newer', $this->settings, $format( 'newer' ) );
		// Ignoring the stamps is a setting for the whole file, so only one sentence offers it.
		$ignore = array( 'stamps' => 'ignore' );

		return array(
			$sentence( 'conflict ' . Merge_Settings::ASK )->remedy( array( 'conflicts' => Merge_Settings::SITE ) ),
			$sentence( 'conflict ' . Merge_Settings::FILE ),
			$sentence( 'conflict ' . Merge_Settings::SITE ),
			$reformatted->remedy( array( 'reformatted' => 'import' ) ),
			$newer->remedy( $ignore ),
			$sentence( 'deleted' )->remedy( 0 === $newer->rows ? $ignore : array() ),
			$sentence( 'stamp ' . Row_Review::STAMP_FOREIGN ),
			$sentence( 'stamp ' . Row_Review::STAMP_DAMAGED ),
			$sentence( 'stamp ' . Row_Review::STAMP_COPIED ),
		);
	}

	/** @return array<string, string> The sentences for a number of rows or cells, by effect. */
	private static function formats( int $count ): array {
		return array(
			/* translators: %s: A number of rows. */
			'conflict ' . Merge_Settings::ASK    => _n(
				'%s row was edited both in the file and on the site, and stays out until you choose the file’s or the site’s edit.',
				'%s rows were edited both in the file and on the site, and stay out until you choose the file’s or the site’s edit.',
				$count,
				'rowferry'
			),
			/* translators: %s: A number of rows. */
			'conflict ' . Merge_Settings::FILE   => _n(
				'In %s row, the file’s edit replaces one on the site.',
				'In %s rows, the file’s edit replaces one on the site.',
				$count,
				'rowferry'
			),
			/* translators: %s: A number of rows. */
			'conflict ' . Merge_Settings::SITE   => _n(
				'In %s row, the site’s edit stays and the file’s is dropped.',
				'In %s rows, the site’s edit stays and the file’s is dropped.',
				$count,
				'rowferry'
			),
			/* translators: 2: A number of cells, 3: A list of fields. */
			'reformatted'                        => _n(
				'%2$s cell was only reformatted by a spreadsheet, and keeps the site’s value: %3$s.',
				'%2$s cells were only reformatted by a spreadsheet, and keep the site’s value: %3$s.',
				$count,
				'rowferry'
			),
			/* translators: 1: A number of records, 2: A list of fields. */
			'newer'                              => _n(
				'%1$s record keeps what was changed on the site since the export: %2$s.',
				'%1$s records keep what was changed on the site since the export: %2$s.',
				$count,
				'rowferry'
			),
			/* translators: %s: A number of records. */
			'deleted'                            => _n(
				'%s record was deleted on the site since the export, and is not created again.',
				'%s records were deleted on the site since the export, and are not created again.',
				$count,
				'rowferry'
			),
			/* translators: %s: A number of rows. */
			'stamp ' . Row_Review::STAMP_FOREIGN => _n(
				'%s row has an export stamp from another site, which is ignored.',
				'%s rows have an export stamp from another site, which is ignored.',
				$count,
				'rowferry'
			),
			/* translators: %s: A number of rows. */
			'stamp ' . Row_Review::STAMP_DAMAGED => _n(
				'%s row has a damaged export stamp, which is ignored.',
				'%s rows have a damaged export stamp, which is ignored.',
				$count,
				'rowferry'
			),
			/* translators: %s: A number of rows. */
			'stamp ' . Row_Review::STAMP_COPIED  => _n(
				'%s row has the export stamp of another record, which is ignored.',
				'%s rows have the export stamp of another record, which is ignored.',
				$count,
				'rowferry'
			),
		);
	}
}
