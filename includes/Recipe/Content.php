<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Refusal;
use Rowferry\Blocks\Block_Converter;
use Rowferry\Recipe\Values\Data;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;

/**
 * The choices `content` and `blocks`, as in `recipe/content.ts` and `recipe/plain-text.ts`.
 *
 * @internal
 */
final class Content {

	public const KINDS = array( 'html', 'text', 'markdown' );

	/** WordPress adds the paragraphs of these when it shows them, and strips `<p>` and `<br>` from most as it saves them. */
	private const WITHOUT_PARAGRAPHS = array( 'post_excerpt', 'description', 'comment_content' );

	private const ENTITIES = array(
		'&' => '&amp;',
		'<' => '&lt;',
		'>' => '&gt;',
		'[' => '&#91;',
	);

	/** @return list<string> A target's own fields that hold HTML. The first is its main text. */
	public static function html_fields( string $target ): array {
		return Data::file( 'formulas' )->group( 'htmlFields' )->texts( $target );
	}

	/**
	 * @param Input $choices Those of the field's column or formula.
	 * @throws Refusal For Markdown, and for a choice that the field cannot hold.
	 */
	public static function check( Field $field, Input $choices, string $target ): void {
		$content = $choices->text( 'content', 'html' );
		if ( 'html' !== $content && ( $choices->has( 'as' ) || ! self::holds_html( $field, $target ) ) ) {
			/* translators: %s: A field's label. */
			$message = __( '“%s” holds no HTML, so it cannot be read as plain text or Markdown. Choose HTML, which leaves its cells as they are.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $field->label ) . " (--content='{$field->name}=html')" );
		}
		if ( 'markdown' === $content ) {
			/* translators: %s: A field's label. */
			$message = __( 'WP-CLI cannot read Markdown, which is chosen for “%s”. Use the import page or the Node command “rowferry import”, or turn the column into HTML first with “rowferry convert FILE --content HEADER=markdown”.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $field->label ) );
		}
		if ( $choices->flag( 'blocks' ) && ( 'posts' !== $target || Block_Converter::FIELD !== $field->name ) ) {
			/* translators: %s: A field's label. */
			$message = __( '“%s” cannot be stored as blocks. Only the content of posts can.', 'rowferry' );

			throw Refusal::invalid( sprintf( $message, $field->label ) );
		}
	}

	/** HTML that shows a text as it is typed. */
	public static function of_plain_text( string $text, string $field ): string {
		$lines = explode( "\n", str_replace( array( "\r\n", "\r" ), "\n", strtr( $text, self::ENTITIES ) ) );
		$lines = array_map( static fn( string $line ): string => '' === Spaces::trim( $line ) ? '' : $line, $lines );
		// WordPress embeds an address that has a line to itself.
		$text = preg_replace( '~^([ \t]*+https?:)//(?=[^ \t\n]++[ \t]*+$)~im', '$1&#47;&#47;', trim( implode( "\n", $lines ), "\n" ) );
		$text = (string) preg_replace( '/\n\n++/', "\n\n", (string) $text );
		if ( '' === $text || in_array( $field, self::WITHOUT_PARAGRAPHS, true ) ) {
			return $text;
		}
		$tags = array(
			"\n\n" => "</p>\n<p>",
			"\n"   => '<br>',
		);

		return '<p>' . strtr( $text, $tags ) . '</p>';
	}

	private static function holds_html( Field $field, string $target ): bool {
		if ( Field::META === $field->type || in_array( $field->name, self::html_fields( $target ), true ) ) {
			return true;
		}
		$is_free_text = 'table' === $target || Mapping::is_meta( $field->name );

		return Field::TEXT === $field->type && $is_free_text && ! $field->secret;
	}
}
