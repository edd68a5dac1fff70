<?php

declare( strict_types = 1 );

namespace Rowferry\Rest;

use Rowferry\Runtime\Input;
use Rowferry\Templates\Templates;

/**
 * The routes of templates. Each answers with the list as it is afterwards.
 *
 * @internal
 */
final class Templates_Controller {

	private Templates $templates;

	public function __construct( Templates $templates ) {
		$this->templates = $templates;
	}

	public function register_routes(): void {
		$purpose = $this->templates->purpose;
		$path    = 'import' === $purpose ? '/templates' : '/export/templates';

		Routes::add( "GET {$path}", $purpose, array( $this, 'all' ) );
		Routes::add( "POST {$path}", $purpose, array( $this, 'save' ) );
		// Many hosts' firewalls refuse the DELETE method.
		Routes::add( "POST {$path}/delete", $purpose, array( $this, 'delete' ) );
	}

	/** @return array{templates: list<array<string, mixed>>} */
	public function all(): array {
		$describe = static fn( array $template ): array => array(
			'name'       => $template['name'],
			'json'       => $template['json'],
			'changeable' => Templates::may_change( $template['user'] ),
		);

		return array( 'templates' => array_map( $describe, $this->templates->all() ) );
	}

	/** @return array{templates: list<array<string, mixed>>} */
	public function save( Input $input ): array {
		$this->templates->save( trim( $input->text( 'name' ) ), $input->text( 'json' ) );

		return $this->all();
	}

	/** @return array{templates: list<array<string, mixed>>} */
	public function delete( Input $input ): array {
		$this->templates->delete( $input->text( 'name' ) );

		return $this->all();
	}
}
