<?php

declare( strict_types = 1 );

namespace Rowferry\Records\Other_Plugins;

use Rowferry\Database\Sql;

/**
 * What Rowferry knows of another plugin: the questions that targets ask. Integrations/ has the answers, in one subclass for
 * each plugin.
 *
 * @internal
 */
abstract class Plugin_Rules {

	/** Through this filter the integrations register, so that no target has to import them. Not for outside use. */
	public const FILTER = 'rowferry_internal_plugin_rules';

	/** @return array<self> */
	public static function active(): array {
		$all = (array) apply_filters( self::FILTER, array() ); // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.DynamicHooknameFound -- It has the prefix.

		return array_filter( $all, static fn( $rules ): bool => $rules instanceof self );
	}

	/**
	 * The name of a plugin that has to see each new post of a type being saved, which rules out fast mode.
	 */
	public static function needing_hooks( string $type ): ?string {
		foreach ( self::active() as $rules ) {
			if ( $rules->needs_hooks( $type ) ) {
				return $rules->name();
			}
		}

		return null;
	}

	/**
	 * Why an export of a type would be wrong, or null.
	 */
	public static function export_refusal( string $target, string $type ): ?string {
		foreach ( self::active() as $rules ) {
			$reason = $rules->refuse_export( $target, $type );
			if ( null !== $reason ) {
				return $reason;
			}
		}

		return null;
	}

	abstract public function name(): string;

	/**
	 * Why writing a field would not have the effect that the review shows, and what to do instead. Null if it is safe to
	 * write.
	 */
	abstract public function refuse_change( Field_Change $change ): ?string;

	/**
	 * A regular expression for the custom fields that the plugin writes on its own, or null.
	 *
	 * @param string $kind `post`, `user`, `term` or `comment`.
	 */
	public function bookkeeping( string $kind ): ?string {
		return null;
	}

	/**
	 * A regular expression for the protected custom fields that people fill in, or null.
	 */
	public function edited_by_people(): ?string {
		return null;
	}

	/**
	 * Gives a post that an import has just created what the plugin's own editor would have added.
	 */
	public function complete_new_post( string $type, int $id ): void {}

	protected function needs_hooks( string $type ): bool {
		return false;
	}

	protected function refuse_export( string $target, string $type ): ?string {
		return null;
	}

	/** @param string $pattern A regular expression for their names, without the site's prefix. */
	protected function refuse_table( Field_Change $change, string $pattern ): ?string {
		$name = (string) substr( $change->type, strlen( Sql::db()->prefix ) );
		if ( 'table' !== $change->target || 1 !== preg_match( $pattern, $name ) ) {
			return null;
		}

		/* translators: 1: The name of a table, 2: The name of a plugin. */
		$message = __( 'The table “%1$s” belongs to %2$s, which keeps it in step with other data. It can be exported, but only %2$s can change it.', 'rowferry' );

		return sprintf( $message, $change->type, $this->name() );
	}
}
