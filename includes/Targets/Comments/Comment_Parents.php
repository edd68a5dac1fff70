<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Comments;

use Rowferry\Api\Plan;
use Rowferry\Records\Keys\Key_Form;
use Rowferry\Records\References\Ancestry;
use Rowferry\Records\References\Reference;
use Rowferry\Runtime\Text;

/**
 * Finds the comment that a row replies to. The cell is a source ID or an ID, tried in that order, and the parent has to be
 * on the same post.
 *
 * @internal
 */
final class Comment_Parents {

	private const FIELD = 'comment_parent';

	/**
	 * Sets each row's parent. The rows' posts have to be known by now.
	 *
	 * @param list<Plan> $plans The batch.
	 */
	public static function normalise( array $plans, Comment_Finder $finder ): void {
		$readings = array_map( array( self::class, 'readings' ), $plans );
		$found    = array(
			'source_id' => $finder->find( 'source_id', array_column( $readings, 'source_id' ) ),
			'ID'        => $finder->find( 'ID', array_column( $readings, 'ID' ) ),
		);
		$comments = array_merge( array(), ...array_values( $found['source_id'] ), ...array_values( $found['ID'] ) );
		$posts    = Comment_Finder::posts( array_column( $comments, 'id' ) );

		foreach ( $plans as $position => $plan ) {
			$post = $plan->after( 'comment_post_ID' );
			if ( isset( $plan->cells[ self::FIELD ] ) && $plan->after( 'source_id' ) !== $plan->before( 'source_id' ) ) {
				$plan->provides = array( Reference::name( $post, $plan->after( 'source_id' ) ) );
			}
			if ( ! Reference::is_asked( $plan, self::FIELD ) ) {
				continue;
			}

			if ( array() === $readings[ $position ] ) {
				$plan->values[ self::FIELD ] = '0';
				continue;
			}

			$ids = array();
			foreach ( $readings[ $position ] as $field => $cell ) {
				$ids = array_merge( $ids, array_reverse( array_column( $found[ $field ][ Key_Form::exact( $cell ) ] ?? array(), 'id' ) ) );
			}
			$on_post = array_values( array_filter( $ids, static fn( string $id ): bool => ( $posts[ $id ] ?? '' ) === $post ) );
			// Some systems number each post's comments from 1, so a new row's source ID never means a comment on another post.
			$is_post_bound = null === $plan->record && isset( $readings[ $position ]['source_id'] );
			$id            = $is_post_bound ? ( $on_post[0] ?? null ) : ( $on_post[0] ?? $ids[0] ?? null );
			if ( null === $id ) {
				$name = Reference::name( $post, Key_Form::exact( $plan->cells[ self::FIELD ] ) );
				Reference::await_parent( $plan, self::FIELD, array( $name ) );
			} else {
				$plan->values[ self::FIELD ] = $id;
				$imported                    = array_column( $found['source_id'][ $id ] ?? array(), 'id' );
				if ( ( $readings[ $position ]['ID'] ?? null ) === $id && ! in_array( $id, $imported, true ) ) {
					Reference::warn_of_local_parent( $plan, self::FIELD );
				}
			}
		}
	}

	/**
	 * Refuses replies that no page would show: those on another post than their parent, and those in a loop.
	 *
	 * @param list<Plan> $plans The batch, after every other check.
	 */
	public static function check( array $plans ): void {
		$moves   = static fn( Plan $plan ): bool => isset( $plan->values[ self::FIELD ] ) || isset( $plan->values['comment_post_ID'] );
		$plans   = array_filter( $plans, static fn( Plan $plan ): bool => $plan->is_open() && null === $plan->unmet && $moves( $plan ) );
		$parents = array_map( static fn( Plan $plan ): string => $plan->after( self::FIELD ), $plans );
		$posts   = Comment_Finder::posts( array_filter( $parents ) );

		foreach ( $plans as $plan ) {
			$post   = $plan->after( 'comment_post_ID' );
			$parent = $plan->after( self::FIELD );
			if ( ( $posts[ $parent ] ?? $post ) !== $post ) {
				/* translators: %s: The ID of a comment. */
				$message = __( 'This replies to comment %s, which is on another post. Correct the post, or set the parent to 0.', 'rowferry' );
				$plan->fail( 'parent_elsewhere', self::FIELD, $message, $parent );
			} elseif ( null !== $plan->record ) {
				$posts[ $plan->record->id() ] = $post;
			}
		}
		Ancestry::of_comments()->refuse_loops( array_values( $plans ), self::FIELD );
	}

	/**
	 * The keys that a row's cell may be, in the order in which they are tried.
	 *
	 * @return array<string, string> By field.
	 */
	private static function readings( Plan $plan ): array {
		$cell = Reference::cell( $plan, self::FIELD );
		if ( '' === $cell || '0' === $cell ) {
			return array();
		}

		return Text::is_id( $cell ) ? Reference::of_number( $plan, $cell ) : array( 'source_id' => $cell );
	}
}
