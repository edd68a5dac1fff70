<?php
/**
 * The files of other tools, and dumps.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Posts;

use Rowferry\Plugin;
use Rowferry\Tests\Support\Site_Case;

final class Other_Files_Test extends Site_Case {

	private static function fold( $text ) {
		return preg_replace( '/[^\pL\pN]/u', '', mb_strtolower( remove_accents( $text ) ) );
	}

	/**
	 * The fields that answer to each header.
	 */
	private static function claims() {
		$claims = array();
		foreach ( Plugin::targets()->all()['posts']->fields( 'post' )->all() as $field ) {
			foreach ( array_merge( array( $field->name, $field->label ), $field->aliases ) as $header ) {
				$claims[ self::fold( $header ) ][ $field->name ] = $field->name;
			}
		}

		return $claims;
	}

	public function test_no_header_means_two_fields() {
		$this->assertSame( array(), array_filter( self::claims(), static fn( $fields ) => count( $fields ) > 1 ) );
	}

	public function test_other_tools_and_languages_find_their_fields() {
		$claims = self::claims();
		$files  = array(
			'Title,Content,Categories,Tags,Image Featured',
			'Name,Description,Categories,Tags,Images',
			'post_title,post_content,post_category,post_tags,post_thumbnail',
			'post_title,post_content,tax_category.hierarchy::name,tax_post_tag.name,image.url',
			'Titel,Inhalt,Kategorien,Schlagwörter,Beitragsbild',
			'Titre,Contenu,Catégories,Étiquettes,Image mise en avant',
			'Título,Contenido,Categorías,Etiquetas,Imagen destacada',
			'Titulo,Conteúdo,Categorias,Tags,Imagem destacada',
			'タイトル,本文,カテゴリー,タグ,アイキャッチ画像',
		);
		foreach ( $files as $headers ) {
			$fields = array_map( static fn( $header ) => implode( '', $claims[ self::fold( $header ) ] ?? array() ), explode( ',', $headers ) );
			$this->assertSame( array( 'post_title', 'post_content', 'tax:category', 'tax:post_tag', 'featured_image' ), $fields, $headers );
		}
	}

	public function test_a_dumps_internal_rows_are_skipped_and_an_attachment_says_what_to_do() {
		$table = array( array( 'post_title', 'post_type', 'post_status' ), array( 'A', 'attachment', 'inherit' ), array( 'B', 'page', 'publish' ), array( 'Auto Draft', 'post', 'auto-draft' ) );
		foreach ( array( 'revision', 'nav_menu_item', 'customize_changeset', 'oembed_cache', 'wp_template', 'wp_font_face' ) as $type ) {
			$table[] = array( '', $type, 'inherit' );
		}
		$results = $this->import( $table );

		$this->assertSame( array( 'error attachment_row', 'create', ...array_fill( 0, 7, 'skip internal_row' ) ), $results->summary() );
		$this->assertStringContainsString( 'Featured image column', $results->message( 0 ) );
	}
}
