<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

/**
 * The headers that other files use for the fields of a post, separated by commas.
 *
 * Headers are compared without case, accents, spaces or punctuation. Where a file has two that mean one field, the
 * one that comes first here gets it. Each list has other tools' headers, then German, French, Spanish, Portuguese
 * and Japanese ones.
 *
 * @internal
 */
final class Post_Aliases {

	private const FIELDS = array(
		'ID'             => 'post_id, Beitrags-ID, 投稿ID',
		'post_title'     => 'title, headline, Titel, Überschrift, Titre, Título, タイトル, 件名, name, product name, Nom, Nombre, Nome, '
			. '名前, 商品名',
		'post_content'   => 'content, body, text, Inhalt, Contenu, Texte, Contenido, Conteúdo, Texto, 本文, 内容, コンテンツ, description, '
			. 'Beschreibung, Descripción, Descrição, 説明',
		'post_excerpt'   => 'excerpt, summary, short description, Textauszug, Auszug, Kurzbeschreibung, Extrait, Résumé, '
			. 'Description courte, Extracto, Resumen, Descripción corta, Resumo, Excerto, Descrição curta, 抜粋, 概要, 簡単な説明',
		'post_status'    => 'status, Statut, État, Estado, ステータス, 状態',
		'post_date'      => 'date, published_date, publish_date, date_published, publication_date, published_at, published_on, '
			. 'Datum, Veröffentlichungsdatum, Date de publication, Fecha, Fecha de publicación, Data de publicação, 日付, 投稿日, '
			. '公開日, 日時',
		'post_date_gmt'  => 'date_gmt, date_utc',
		'post_author'    => 'author, author_email, author.user_email, author_login, author_username, author.user_login, '
			. 'post_author_login, author_id, Autor, Verfasser, Auteur, 投稿者, 作成者, 著者',
		'post_name'      => 'slug, post_slug, Titelform, スラッグ',
		'post_parent'    => 'parent, parent_id, parent_slug, Übergeordnet, Eltern, Superior, Padre, Ascendente, 親',
		'post_type'      => 'Inhaltstyp, Beitragstyp, Type de publication, Type de contenu, Tipo de contenido, Tipo de post, '
			. 'Tipo de conteúdo, 投稿タイプ',
		'menu_order'     => 'order, position, Reihenfolge, Ordre, Orden, Posición, Ordem, Posição, 順序',
		'comment_status' => 'allow comments, allow customer reviews, Kommentarstatus, Kommentare erlauben, '
			. 'Autoriser les commentaires, Permitir comentarios, コメントを許可',
		'ping_status'    => 'allow pings',
		'post_password'  => 'password, Passwort, Mot de passe, Contraseña, Senha, パスワード',
		'sticky'         => 'is_sticky, Oben halten, Épinglé, Fija, Fixo, 先頭固定',
		'post_format'    => 'format, Formato, フォーマット',
		'page_template'  => 'template, _wp_page_template, Vorlage, Modèle, Plantilla, テンプレート',
	);

	private const CATEGORIES = 'categories, category, Kategorien, Kategorie, Categorías, Categoría, カテゴリー, カテゴリ, Catégorie';

	private const TAGS = 'tags, tag, Schlagwörter, Schlagworte, Étiquettes, Mots-clés, Etiquetas, タグ';

	/** @return list<string> */
	public static function of( string $field ): array {
		return isset( self::FIELDS[ $field ] ) ? explode( ', ', self::FIELDS[ $field ] ) : array();
	}

	/**
	 * Import WP's column of paths comes before its column of names, since it says more.
	 *
	 * @return list<string>
	 */
	public static function of_taxonomy( string $name ): array {
		$usual = array(
			'category'    => 'post_category, ' . self::CATEGORIES,
			'post_tag'    => 'post_tags, ' . self::TAGS,
			'product_cat' => self::CATEGORIES,
			'product_tag' => self::TAGS,
		);
		$more  = isset( $usual[ $name ] ) ? explode( ', ', $usual[ $name ] ) : array();

		return array( $name, "tax_{$name}.hierarchy::name", "tax_{$name}.name", ...$more );
	}
}
