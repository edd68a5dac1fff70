<?php

declare( strict_types = 1 );

namespace Rowferry\Health;

/**
 * Builds the result of a test in Site Health from plain texts.
 *
 * @internal
 */
final class Status {

	/**
	 * @param 'good'|'recommended'|'critical' $status     How urgent the result is.
	 * @param list<string>                    $paragraphs Plain text.
	 * @param array<string, string>           $links      The text of each link, by its address.
	 * @return array<string, mixed>
	 */
	public static function result( string $test, string $status, string $label, array $paragraphs, array $links = array() ): array {
		$actions = '';
		foreach ( $links as $url => $text ) {
			$actions .= sprintf( '<p><a class="button" href="%s">%s</a></p>', esc_url( $url ), esc_html( $text ) );
		}

		return array(
			'test'        => $test,
			'status'      => $status,
			'label'       => $label,
			'badge'       => array(
				'label' => 'Rowferry',
				'color' => 'blue',
			),
			'description' => '<p>' . implode( '</p><p>', array_map( 'esc_html', $paragraphs ) ) . '</p>',
			'actions'     => $actions,
		);
	}
}
