<?php

declare( strict_types = 1 );

namespace Rowferry\Import;

use Rowferry\Api\Plan;
use Rowferry\Api\Settings;
use Rowferry\Blocks\Block_Converter;
use Rowferry\Records\Removed_Markup;
use Rowferry\Runtime\Text;
use Rowferry\Spreadsheet\Text_Forms;

/**
 * Turns a row's content into blocks, for the setting `blocks`. The planner does so before it compares the cell with the
 * post, so that classic content which was exported comes back as blocks.
 *
 * @internal
 */
final class Block_Content {

	private const FIELD = Block_Converter::FIELD;

	/** @param Plan $plan An open plan, with its record. */
	public static function convert( Plan $plan, Settings $settings ): void {
		$cell = $plan->cells[ self::FIELD ];
		if ( Block_Converter::has_blocks( $cell ) || self::is_cut( $plan, $settings ) ) {
			return;
		}

		// Saving strips what the user may not publish. Done afterwards, that could leave a block empty or invalid.
		$has_kses = false !== has_filter( 'content_save_pre', 'wp_filter_post_kses' );
		$allowed  = $has_kses ? Text::unslashed( wp_filter_post_kses( wp_slash( $cell ) ) ) : $cell;
		$blocks   = Block_Converter::convert( $allowed );
		if ( null === $blocks ) {
			$message = __( 'This HTML is too long, too deeply nested or too broken to become blocks. It is stored as it is, and opens in the editor as one Classic block.', 'rowferry' );
			$plan->warn( 'not_blocks', self::FIELD, $message );
		} elseif ( '' !== $blocks ) {
			$plan->cells[ self::FIELD ] = $blocks;
			self::warn_of_filtering( $plan, $cell, $allowed );
		}
	}

	/** A text that a spreadsheet has cut stays as it is, so that `Cell_Merge` recognises it and keeps the post's end. */
	private static function is_cut( Plan $plan, Settings $settings ): bool {
		return Text_Forms::looks_cut( $plan->cells[ self::FIELD ] )
			&& Text_Forms::is_too_long( $plan->before( self::FIELD ) )
			&& $settings->merge->keeps_reformatted( $plan->review )
			&& Block_Converter::convert( $plan->cells[ self::FIELD ] ) !== $plan->before( self::FIELD );
	}

	private static function warn_of_filtering( Plan $plan, string $cell, string $allowed ): void {
		$is_changed = html_entity_decode( $cell ) !== html_entity_decode( $allowed );
		if ( ! $is_changed || Removed_Markup::warn( $plan, self::FIELD, $cell, $allowed ) ) {
			return;
		}
		if ( $plan->before( self::FIELD ) !== $plan->cells[ self::FIELD ] ) {
			$plan->warn( 'filtered', self::FIELD, __( 'WordPress will change some of the markup in this cell.', 'rowferry' ) );
		}
	}
}
