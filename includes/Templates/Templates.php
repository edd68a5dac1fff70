<?php

declare( strict_types = 1 );

namespace Rowferry\Templates;

use Rowferry\Api\Refusal;
use Rowferry\Database\Packet_Limit;
use Rowferry\Runtime\Input;

/**
 * A site's templates are shared by all who may use them. Only a template's author or an administrator can change it.
 * The server keeps each template as text, and checks the settings that a client makes of it again in every batch.
 *
 * @internal
 *
 * @phpstan-type Template array{name: string, user: int, json: string}
 */
final class Templates {

	/** By purpose. */
	public const OPTIONS = array(
		'import' => 'rowferry_templates',
		'export' => 'rowferry_export_templates',
	);

	private const MAX_TEMPLATES = 100;

	private const MAX_BYTES = 200 * KB_IN_BYTES;

	/** `import` or `export`. */
	public string $purpose;

	public function __construct( string $purpose ) {
		$this->purpose = $purpose;
	}

	/** @return list<Template> By name. */
	public function all(): array {
		$stored    = get_option( self::OPTIONS[ $this->purpose ] );
		$templates = array();
		foreach ( Input::from_json( is_string( $stored ) ? $stored : '' )->groups( 'templates' ) as $template ) {
			$templates[] = array(
				'name' => $template->text( 'name' ),
				'user' => $template->number( 'user' ),
				'json' => $template->text( 'json' ),
			);
		}

		return $templates;
	}

	/** @throws Refusal When there is no template of that name. */
	public function json( string $name ): string {
		$all = array_column( $this->all(), 'json', 'name' );
		if ( ! isset( $all[ $name ] ) ) {
			$names = array() === $all ? __( 'none', 'rowferry' ) : implode( ', ', array_keys( $all ) );

			/* translators: 1: The name of a template, 2: A list of names. */
			throw Refusal::invalid( sprintf( __( 'There is no template “%1$s”. This site has: %2$s.', 'rowferry' ), $name, $names ) );
		}

		return $all[ $name ];
	}

	/**
	 * What a template of the export page says.
	 *
	 * @throws Refusal When there is none of that name, or a later release has saved it.
	 */
	public function get( string $name ): Input {
		$template = Input::from_json( $this->json( $name ) );
		if ( 1 !== $template->number( 'version' ) ) {
			/* translators: %s: The name of a template. */
			throw Refusal::invalid( sprintf( __( 'The template “%s” is from a later release of Rowferry.', 'rowferry' ), $name ) );
		}

		return $template;
	}

	/**
	 * Whether the current user may replace or delete a user's templates.
	 */
	public static function may_change( int $author ): bool {
		return get_current_user_id() === $author || current_user_can( 'manage_options' );
	}

	/**
	 * Stores a template, in place of one with the same name.
	 *
	 * @throws Refusal When it is not valid, or there is no room.
	 */
	public function save( string $name, string $json ): void {
		if ( '' === trim( $name ) || mb_strlen( $name, 'UTF-8' ) > 100 ) {
			throw Refusal::invalid( __( 'A template’s name has 1 to 100 characters.', 'rowferry' ) );
		}
		if ( strlen( $json ) > self::MAX_BYTES || ! Input::from_json( $json )->has( 'version' ) ) {
			throw Refusal::invalid( __( 'A template is JSON with a version, of at most 200 KB.', 'rowferry' ) );
		}

		$others = $this->without( $name );
		if ( count( $others ) >= self::MAX_TEMPLATES ) {
			throw Refusal::invalid( __( 'A site can have 100 templates. Delete one first.', 'rowferry' ) );
		}
		$user = get_current_user_id();
		$this->store( array_merge( $others, array( compact( 'name', 'user', 'json' ) ) ) );
	}

	public function delete( string $name ): void {
		$this->store( $this->without( $name ) );
	}

	/**
	 * @return list<Template> All but the named template.
	 * @throws Refusal When the current user may not change the named template.
	 */
	private function without( string $name ): array {
		$others = array();
		foreach ( $this->all() as $template ) {
			if ( $template['name'] !== $name ) {
				$others[] = $template;
			} elseif ( ! self::may_change( $template['user'] ) ) {
				/* translators: %s: The name of a template. */
				throw Refusal::forbidden( sprintf( __( 'The template “%s” is someone else’s. Choose another name.', 'rowferry' ), $name ) );
			}
		}

		return $others;
	}

	/**
	 * Writes the option, as ASCII, which any table can hold.
	 *
	 * @param list<Template> $templates All of them.
	 * @throws Refusal When they are too long for the database.
	 */
	private function store( array $templates ): void {
		usort( $templates, static fn( array $a, array $b ): int => strnatcasecmp( $a['name'], $b['name'] ) );
		$json = (string) wp_json_encode( compact( 'templates' ) );
		if ( ! Packet_Limit::has_room_for( $json ) ) {
			throw Refusal::invalid( __( 'The site’s templates together would be more than its database accepts at a time. Delete one first, or ask your host to raise max_allowed_packet.', 'rowferry' ) );
		}
		update_option( self::OPTIONS[ $this->purpose ], $json, false );
	}
}
