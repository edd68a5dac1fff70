<?php

declare( strict_types = 1 );

namespace Rowferry\Targets\Posts;

/**
 * What other files call the fields of a post.
 *
 * Headers are compared without case, accents, spaces or punctuation. Where a file has two that mean one field, the
 * one that comes first here gets it. Each list has other tools' headers, then German, French, Spanish, Portuguese
 * and Japanese ones.
 *
 * @internal
 */
final class Post_Aliases {

	private const FIELDS = array(
		'ID'             => array( 'post_id', 'Beitrags-ID', '投稿ID' ),
		'post_title'     => array( 'title', 'headline', 'Titel', 'Überschrift', 'Titre', 'Título', 'タイトル', '件名', 'name', 'product name', 'Nom', 'Nombre', 'Nome', '名前', '商品名' ),
		'post_content'   => array( 'content', 'body', 'text', 'Inhalt', 'Contenu', 'Texte', 'Contenido', 'Conteúdo', 'Texto', '本文', '内容', 'コンテンツ', 'description', 'Beschreibung', 'Descripción', 'Descrição', '説明' ),
		'post_excerpt'   => array( 'excerpt', 'summary', 'short description', 'Textauszug', 'Auszug', 'Kurzbeschreibung', 'Extrait', 'Résumé', 'Description courte', 'Extracto', 'Resumen', 'Descripción corta', 'Resumo', 'Excerto', 'Descrição curta', '抜粋', '概要', '簡単な説明' ),
		'post_status'    => array( 'status', 'Statut', 'État', 'Estado', 'ステータス', '状態' ),
		'post_date'      => array( 'date', 'published_date', 'publish_date', 'date_published', 'publication_date', 'published_at', 'published_on', 'Datum', 'Veröffentlichungsdatum', 'Date de publication', 'Fecha', 'Fecha de publicación', 'Data de publicação', '日付', '投稿日', '公開日', '日時' ),
		'post_date_gmt'  => array( 'date_gmt', 'date_utc' ),
		'post_author'    => array( 'author', 'author_email', 'author.user_email', 'author_login', 'author_username', 'author.user_login', 'post_author_login', 'author_id', 'Autor', 'Verfasser', 'Auteur', '投稿者', '作成者', '著者' ),
		'post_name'      => array( 'slug', 'post_slug', 'Titelform', 'スラッグ' ),
		'post_parent'    => array( 'parent', 'parent_id', 'parent_slug', 'Übergeordnet', 'Eltern', 'Superior', 'Padre', 'Ascendente', '親' ),
		'post_type'      => array( 'Inhaltstyp', 'Beitragstyp', 'Type de publication', 'Type de contenu', 'Tipo de contenido', 'Tipo de post', 'Tipo de conteúdo', '投稿タイプ' ),
		'menu_order'     => array( 'order', 'position', 'Reihenfolge', 'Ordre', 'Orden', 'Posición', 'Ordem', 'Posição', '順序' ),
		'comment_status' => array( 'allow comments', 'allow customer reviews', 'Kommentarstatus', 'Kommentare erlauben', 'Autoriser les commentaires', 'Permitir comentarios', 'コメントを許可' ),
		'ping_status'    => array( 'allow pings' ),
		'post_password'  => array( 'password', 'Passwort', 'Mot de passe', 'Contraseña', 'Senha', 'パスワード' ),
		'sticky'         => array( 'is_sticky', 'Oben halten', 'Épinglé', 'Fija', 'Fixo', '先頭固定' ),
		'post_format'    => array( 'format', 'Formato', 'フォーマット' ),
		'page_template'  => array( 'template', '_wp_page_template', 'Vorlage', 'Modèle', 'Plantilla', 'テンプレート' ),
	);

	private const CATEGORIES = array( 'categories', 'category', 'Kategorien', 'Kategorie', 'Categorías', 'Categoría', 'カテゴリー', 'カテゴリ', 'Catégorie' );

	private const TAGS = array( 'tags', 'tag', 'Schlagwörter', 'Schlagworte', 'Étiquettes', 'Mots-clés', 'Etiquetas', 'タグ' );

	/**
	 * A field's other headers.
	 *
	 * @return list<string>
	 */
	public static function of( string $field ): array {
		return self::FIELDS[ $field ] ?? array();
	}

	/**
	 * A taxonomy's. Import WP's column of paths says more than its column of names.
	 *
	 * @return list<string>
	 */
	public static function of_taxonomy( string $name ): array {
		$usual = array(
			'category'    => array( 'post_category', ...self::CATEGORIES ),
			'post_tag'    => array( 'post_tags', ...self::TAGS ),
			'product_cat' => self::CATEGORIES,
			'product_tag' => self::TAGS,
		);

		return array( $name, "tax_{$name}.hierarchy::name", "tax_{$name}.name", ...( $usual[ $name ] ?? array() ) );
	}
}
