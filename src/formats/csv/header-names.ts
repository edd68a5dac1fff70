import { fold } from '../../values/fold';

// Only tells a header from data. Matching headers to fields is the mapping's work.
const COMMON_NAMES = new Set(
	`id title content excerpt name slug status type date time author parent order category categories
	tag tags image images url link email mail emailaddress login username user password role roles
	firstname lastname fullname displayname surname nickname description summary body text comment
	comments note notes key value label code sku price quantity qty amount total stock phone address
	city country state zip postcode company website year age taxonomy term permalink thumbnail
	featuredimage sourceid menuorder guid keywords product item color colour size number
	titel inhalt datum vorname nachname beschreibung preis kategorie benutzername autor stadt ort
	titre contenu nom prenom prix categorie auteur courriel ville adresse identifiant
	titulo contenido nombre apellido apellidos fecha precio categoria descripcion correo ciudad estado
	conteudo nome data preco descricao cidade titolo contenuto cognome prezzo descrizione
	naam inhoud prijs omschrijving namn navn pris tytul tresc nazwa imie nazwisko cena opis nazev jmeno
	baslik icerik tarih fiyat заголовок название имя фамилия дата цена описание категория текст
	τιτλος ονομα タイトル 本文 名前 氏名 日付 価格 内容 标题 名称 姓名 日期 价格 標題 名稱 제목 내용 이름 날짜
	العنوان الاسم التاريخ כותרת שם תאריך ชื่อ`
		.split( /\s+/ )
		.map( fold )
);

const PREFIXED =
	/^(?:(?:meta|tax|attribute)\s?:\s?[^\s:]+$|(?:post|user|comment|term|meta|tax|billing|shipping)_[a-z_]+$|(?:post|user|term|product|author) (?:id|title|name|type|status|date|email|login|slug|content)$|[a-z]+_id$)/i;

// Our own exports name a custom field by its key, which may hold anything.
const OWN_META = /^meta:\S/;

export function isCommonName( cell: string ): boolean {
	const text = cell.trim();

	return (
		text.length < 300 &&
		( PREFIXED.test( text ) ||
			OWN_META.test( text ) ||
			( ! /[,;|\t]/.test( text ) && COMMON_NAMES.has( fold( text ) ) ) )
	);
}
